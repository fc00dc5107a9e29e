import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { defineConfig } from "tsup";
import { loadOnDemand } from "./on-demand/plugin";
import { buildOptions } from "./tsup.base";

const manifest: { exports: object } = JSON.parse(readFileSync("package.json", "utf8"));
const entries = Object.keys(manifest.exports)
  .filter((subpath) => subpath !== "." && !subpath.endsWith(".json"))
  .map((subpath) => {
    const parts = subpath.split("/").slice(1);
    return [parts.join("-"), `packages/${parts[0]}/src/${parts[1] ?? "index"}.ts`];
  });

const programs = ["bin", "hook-process"].map((name) => [name, `packages/cli/src/${name}.ts`]);

export default defineConfig((overrides) => {
  const options = buildOptions(Object.fromEntries([...entries, ...programs]), overrides);
  const onDemand = loadOnDemand(resolve("packages/fake-cluster/src"));
  return { ...options, esbuildPlugins: [...(options.esbuildPlugins ?? []), onDemand] };
});
