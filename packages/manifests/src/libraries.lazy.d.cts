export function loadYaml(): typeof import("yaml");
export function loadFastJsonPatch(): typeof import("fast-json-patch");
export function loadJsonPath(): typeof import("jsonpath-plus");
export function loadJsep(): { jsep: typeof import("jsep"); plugins: import("jsep").IPlugin[] };
export function loadRe2(): typeof import("re2js");
export function loadVm(): typeof import("node:vm");
