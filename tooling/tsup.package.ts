import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { defineConfig } from "tsup";
import { loadOnDemand } from "./on-demand/plugin";
import { buildOptions } from "./tsup.base";
import { holdAllInInternal, importInternalOnly, SIBLING } from "./tsup.one-file";

const manifest: { name: string; exports: object; bin?: object } = JSON.parse(readFileSync("package.json", "utf8"));
const names = Object.keys(manifest.exports)
  .filter((subpath) => !subpath.endsWith(".json"))
  .map((subpath) => (subpath === "." ? "index" : subpath.slice(2)));
if (manifest.bin) names.push("bin", "hook-process");
const onDemand = manifest.name === "@hookrig/fake-cluster" ? [loadOnDemand(resolve("src"))] : [];

export default defineConfig((overrides) => {
  const options = buildOptions(Object.fromEntries(names.map((name) => [name, `src/${name}.ts`])), overrides);
  return {
    ...options,
    // Leaves these to the plugin, which keeps them external too.
    noExternal: [SIBLING],
    esbuildPlugins: [...(options.esbuildPlugins ?? []), importInternalOnly, holdAllInInternal, ...onDemand],
  };
});
