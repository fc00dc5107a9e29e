import type { ApplicationInstance } from "@hookrig/core";
import type { Platform } from "@hookrig/core/internal";
import { InputError, type Mounts, parseValues } from "@hookrig/manifests/internal";
import { mergeValues } from "@hookrig/openapi-defaults";
import { GLOBAL } from "../values/section";
import type { ValuesSources } from "../values/values-store";
import { checkName } from "./check-name";
import { DECKHOUSE_DEFAULTS, deckhouseGlobals } from "./deckhouse-globals";
import { ifPresent, requireFolder } from "./module-folder";
import { type ModuleName, moduleKey, readModuleName } from "./module-name";
import { findSchemas, type SchemaOptions } from "./schema-files";
import { readApplicationValues, readStaticValues, type StaticValues } from "./static-values";

/** The options of a rig that say where its module is, and what it starts with. */
export interface ModuleSource extends SchemaOptions {
  moduleDir?: string | URL;
  moduleName?: string;
  application?: ApplicationInstance;
  platform?: Platform;
  initialValues?: string | object;
  initialConfigValues?: string | object;
}

interface FoundModule {
  name: string | undefined;
  folder: string | undefined;
  crdFolder: string | undefined;
  sources: ValuesSources;
}

export function readModule(options: ModuleSource, mounts?: Mounts): FoundModule {
  const { application, platform } = options;
  if (application && platform === "addon-operator")
    throw new InputError('Only Deckhouse runs applications. Set platform to "deckhouse", or drop it.');
  const folder = options.moduleDir ? requireFolder(options.moduleDir, "moduleDir") : undefined;
  const named = findName(options, folder);
  const name = named?.name;
  const key = name && moduleKey(name);
  const crdFolder = ifPresent(folder, "crds");
  const schemas = findSchemas(options, folder, application !== undefined);
  const fromFiles = findStaticValues(folder, key, platform);
  const sources: ValuesSources = {
    key,
    platform,
    staticValues: fromFiles.section,
    globalValues: fromFiles.global,
    schemaPaths: schemas.paths,
    hasFolder: (folder ?? options.openAPIDir) !== undefined,
    mounts,
    initial: {
      values: parseValues(options.initialValues, "initialValues"),
      configValues: parseValues(options.initialConfigValues, "initialConfigValues"),
    },
    findings: [
      ...(named ? checkName(named, key ?? "", platform) : []),
      ...(fromFiles.findings ?? []),
      ...schemas.findings,
    ],
  };
  if (platform === "deckhouse" && name !== undefined) {
    if (key !== GLOBAL) sources.globalValues = deckhouseGlobals(name, crdFolder);
    else if (!schemas.paths.values && !schemas.paths.configValues)
      sources.staticValues = mergeValues(DECKHOUSE_DEFAULTS, fromFiles.section);
  }
  return { name, folder, crdFolder, sources };
}

function findName({ moduleName, application, platform }: ModuleSource, folder?: string): ModuleName | undefined {
  if (moduleName !== undefined) return { name: moduleName, origin: "moduleName" };
  return folder && !application ? readModuleName(folder, platform) : undefined;
}

function findStaticValues(folder?: string, key?: string, platform?: Platform): StaticValues {
  if (folder === undefined) return { section: {} };
  return key === undefined ? readApplicationValues(folder) : readStaticValues(folder, key, platform);
}
