import { readFileSync } from "node:fs";
import { defineConfig } from "tsup";
import { buildOptions } from "./tsup.base";

const manifest: { exports: object } = JSON.parse(readFileSync("package.json", "utf8"));
const entries = Object.keys(manifest.exports)
  .filter((subpath) => subpath !== "." && !subpath.endsWith(".json"))
  .map((subpath) => {
    const parts = subpath.split("/").slice(1);
    return [parts.join("-"), `packages/${parts[0]}/src/${parts[1] ?? "index"}.ts`];
  });

const programs = ["bin", "hook-process"].map((name) => [name, `packages/cli/src/${name}.ts`]);

export default defineConfig((overrides) => buildOptions(Object.fromEntries([...entries, ...programs]), overrides));
