export function loadHttp(): typeof import("node:http");
