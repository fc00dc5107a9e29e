export function loadJsonPath(): typeof import("jsonpath-plus");
export function loadRe2(): typeof import("re2js");
export function loadVm(): typeof import("node:vm");
