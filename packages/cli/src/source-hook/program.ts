import { fileURLToPath } from "node:url";
import type { Scratch } from "@hookrig/executable/internal";
import { buildSync } from "esbuild";

let bundled: string | undefined;

/** The file that a hook's process runs. Where hookrig itself runs from its sources, Node needs them compiled. */
export function programPath(scratch: Scratch): string {
  const here = import.meta.url;
  if (!here.endsWith(".ts")) return fileURLToPath(new URL("hook-process.js", here));
  bundled ??= buildSync({
    entryPoints: [fileURLToPath(new URL("../hook-process.ts", here))],
    bundle: true,
    write: false,
    platform: "node",
    target: "node20",
    define: { "import.meta.url": JSON.stringify(here) },
  }).outputFiles[0]?.text;
  return scratch.write("dist/hook-process.cjs", bundled ?? "");
}
