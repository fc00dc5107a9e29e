export function loadFastJsonPatch(): typeof import("fast-json-patch");
