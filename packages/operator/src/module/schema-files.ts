import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { nearest, toPath } from "@hookrig/manifests/internal";
import type { Finding, ValuesSources, ValuesTarget } from "../values/values-store";
import { ifPresent, requireFolder } from "./module-folder";

export interface SchemaOptions {
  openAPIDir?: string | URL;
  valuesSchema?: string | URL;
  configValuesSchema?: string | URL;
}

interface SchemaFiles {
  paths: ValuesSources["schemaPaths"];
  findings: Finding[];
}

const FILES = { values: "values.yaml", configValues: "config-values.yaml" } as const;
const NONE: SchemaFiles = { paths: { values: undefined, configValues: undefined }, findings: [] };
const TARGETS = ["values", "configValues"] as const;

/** A narrower option wins over the folder that holds its file. */
export function findSchemas(
  options: SchemaOptions,
  moduleDir: string | undefined,
  isApplication: boolean,
): SchemaFiles {
  const { openAPIDir, valuesSchema, configValuesSchema } = options;
  if (!(moduleDir ?? openAPIDir ?? valuesSchema ?? configValuesSchema)) return NONE;
  const folder = openAPIDir ? requireFolder(openAPIDir, "openAPIDir") : ifPresent(moduleDir, "openapi");
  const settings = isApplication ? ifPresent(folder, "settings.yaml") : undefined;
  const found = {
    values: ifPresent(folder, FILES.values),
    configValues: settings ?? ifPresent(folder, FILES.configValues),
  };
  const paths = {
    values: valuesSchema ? toPath(valuesSchema) : found.values,
    configValues: configValuesSchema ? toPath(configValuesSchema) : found.configValues,
  };
  const missing = TARGETS.filter((target) => paths[target] === undefined);
  let doubts = folder === undefined ? misnamedFolder(moduleDir, missing) : misnamedFiles(folder, missing);
  if (doubts.length === 0 && openAPIDir && folder) doubts = wrongFolder(folder, Object.values(found));
  return { paths, findings: doubts.map((message) => ({ kind: "doubt", message })) };
}

function misnamedFolder(moduleDir: string | undefined, missing: ValuesTarget[]): string[] {
  if (moduleDir === undefined || missing.length === 0) return [];
  return readdirSync(moduleDir)
    .filter(
      (name) => nearest(name, ["openapi"]) && TARGETS.some((target) => ifPresent(join(moduleDir, name), FILES[target])),
    )
    .map((name) => `No schema is read from ${join(moduleDir, name)}, here or by the operator. Rename it to openapi.`);
}

function misnamedFiles(folder: string, missing: ValuesTarget[]): string[] {
  if (missing.length === 0) return [];
  return readdirSync(folder).flatMap((name) => {
    const meant = meantAs(name);
    if (meant === undefined || !missing.includes(meant)) return [];
    return `${join(folder, name)} is not read, here or by the operator, so it gives no defaults and checks nothing. Rename it to ${FILES[meant]}.`;
  });
}

function meantAs(name: string): ValuesTarget | undefined {
  const stem = /^(.+?)(?:\.schema)?\.(?:ya?ml|json)$/i.exec(name)?.[1] ?? name;
  const guess = nearest(stem, ["values", "config-values", "config", "settings"]);
  if (guess === undefined) return undefined;
  return guess === "values" ? "values" : "configValues";
}

function wrongFolder(folder: string, found: (string | undefined)[]): string[] {
  // A module's own values.yaml holds its static values, and would pass for a schema.
  const below = found.includes(undefined) ? ifPresent(folder, "openapi") : undefined;
  if (below)
    return [`openAPIDir: ${folder} is a module's folder, and holds no schema. Give ${below}, or use moduleDir.`];
  // To the operator an empty file is no schema.
  if (found.some((path) => path !== undefined && statSync(path).size > 0)) return [];
  return [
    `openAPIDir: ${folder} holds no schema, so nothing gets a default or is checked. Give the folder that has ${FILES.values} or ${FILES.configValues}, or drop the option.`,
  ];
}
