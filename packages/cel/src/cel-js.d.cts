export function loadCelJs(): typeof import("@marcbachmann/cel-js", { with: { "resolution-mode": "import" }});
