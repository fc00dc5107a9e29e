import { readFileSync } from "node:fs";
import { defineConfig } from "tsup";
import { buildOptions } from "./tsup.base";

const manifest: { exports: object; bin?: object } = JSON.parse(readFileSync("package.json", "utf8"));
const names = Object.keys(manifest.exports)
  .filter((subpath) => !subpath.endsWith(".json"))
  .map((subpath) => (subpath === "." ? "index" : subpath.slice(2)));
if (manifest.bin) names.push("bin");

export default defineConfig((overrides) =>
  buildOptions(Object.fromEntries(names.map((name) => [name, `src/${name}.ts`])), overrides),
);
