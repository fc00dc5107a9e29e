import { basename, dirname, join } from "node:path";
import type { JsonObject } from "@hookrig/core";
import type { Platform } from "@hookrig/core/internal";
import { getOwn, isObject } from "@hookrig/manifests/internal";
import { mergeValues } from "@hookrig/openapi-defaults";
import { GLOBAL, sectionOf } from "../values/section";
import type { Finding } from "../values/values-store";
import { ifPresent, nameInFile, readOptional } from "./module-folder";
import { moduleKey } from "./module-name";

const FILE = "values.yaml";

/** What the files named values.yaml give a module. */
export interface StaticValues {
  section: JsonObject;
  global?: JsonObject | undefined;
  findings?: Finding[];
}

export function readStaticValues(folder: string, key: string, platform: Platform | undefined): StaticValues {
  if (platform === "deckhouse") return { section: asDeckhouse(folder, key) };
  if (key === GLOBAL && (platform || basename(folder) === "global-hooks")) return ofGlobalHooks(folder);
  return platform ? asAddonOperator(folder, key) : asEither(folder, key);
}

/** An application's file may have its values under the key of its package's name. */
export function readApplicationValues(folder: string): StaticValues {
  const name = nameInFile(folder, "package.yaml");
  return { section: name === undefined ? readOptional(folder, FILE) : asDeckhouse(folder, moduleKey(name)) };
}

function asDeckhouse(folder: string, key: string): JsonObject {
  const own = readOptional(folder, FILE);
  return Object.hasOwn(own, key) ? (sectionOf(own, key) ?? {}) : own;
}

/** The module's key in the modules folder's file, and above that in its own. */
function asAddonOperator(folder: string, key: string): StaticValues {
  const [shared, own] = [readOptional(dirname(folder), FILE), readOptional(folder, FILE)];
  const section = getOwn(mergeValues(shared, own), key);
  const findings: Finding[] = [];
  if (section !== undefined && !isObject(section)) {
    const path = join(Object.hasOwn(own, key) ? folder : dirname(folder), FILE);
    const message = `${path}: addon-operator exits at start, since "${key}" is ${JSON.stringify(section)}. Write ${key}: {}, or remove the key.`;
    findings.push({ kind: "refusal", message });
  }
  if (!Object.hasOwn(own, key) && Object.keys(strayValues(own, key)).length > 0) {
    const message = `${join(folder, FILE)} has no key "${key}", so addon-operator gives hooks nothing of it. Put the module's values under that key.`;
    findings.push({ kind: "warning", message });
  }
  return { section: isObject(section) ? section : {}, global: sectionOf(shared, GLOBAL), findings };
}

/** The operator's default layout has the modules folder beside that of the global hooks. */
function ofGlobalHooks(folder: string): StaticValues {
  const modules = join(dirname(folder), "modules");
  const ignored = ifPresent(folder, FILE);
  const message = `addon-operator does not read ${ignored}. Put static global values under "global" in ${join(modules, FILE)}.`;
  return {
    section: sectionOf(readOptional(modules, FILE), GLOBAL) ?? {},
    findings: ignored ? [{ kind: "warning", message }] : [],
  };
}

/** With no platform: the module's own file, with or without its key. */
function asEither(folder: string, key: string): StaticValues {
  const own = readOptional(folder, FILE);
  if (Object.hasOwn(own, key)) return { section: sectionOf(own, key) ?? {} };
  const section = strayValues(own, key);
  // Only Deckhouse's modules have a module.yaml.
  if (Object.keys(section).length === 0 || ifPresent(folder, "module.yaml")) return { section };
  const message = `${join(folder, FILE)} has no key "${key}". It is taken whole, as Deckhouse takes it, but addon-operator would ignore it. Set platform to "deckhouse" or "addon-operator".`;
  return { section, findings: [{ kind: "warning", message }] };
}

function strayValues(document: JsonObject, key: string): JsonObject {
  return Object.fromEntries(Object.entries(document).filter(([name]) => name !== GLOBAL && name !== `${key}Enabled`));
}
