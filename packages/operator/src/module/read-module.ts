import type { ApplicationInstance } from "@hookrig/core";
import type { Platform } from "@hookrig/core/internal";
import { parseValues, toPath } from "@hookrig/manifests/internal";
import type { ValuesSources } from "../values/values-store";
import { ifPresent, moduleKey, readModuleName, readStaticValues, requireFolder } from "./module-folder";

/** The options of a rig that say where its module is, and what it starts with. */
export interface ModuleSource {
  moduleDir?: string | URL;
  moduleName?: string;
  application?: ApplicationInstance;
  platform?: Platform;
  openAPIDir?: string | URL;
  valuesSchema?: string | URL;
  configValuesSchema?: string | URL;
  initialValues?: string | object;
  initialConfigValues?: string | object;
}

interface FoundModule {
  name: string | undefined;
  crdFolder: string | undefined;
  sources: ValuesSources;
}

/** A narrower option wins over the folder that holds its file. */
export function readModule(options: ModuleSource): FoundModule {
  const folder = options.moduleDir && requireFolder(options.moduleDir, "moduleDir");
  const name = options.moduleName ?? (folder && !options.application ? readModuleName(folder) : undefined);
  const key = name && moduleKey(name);
  const openAPI = options.openAPIDir ? requireFolder(options.openAPIDir, "openAPIDir") : ifPresent(folder, "openapi");
  return {
    name,
    crdFolder: ifPresent(folder, "crds"),
    sources: {
      key,
      platform: options.platform,
      staticValues: folder ? readStaticValues(folder, key) : {},
      schemaPaths: {
        values: options.valuesSchema ? toPath(options.valuesSchema) : ifPresent(openAPI, "values.yaml"),
        configValues: options.configValuesSchema
          ? toPath(options.configValuesSchema)
          : ifPresent(openAPI, "config-values.yaml"),
      },
      initial: {
        values: parseValues(options.initialValues, "initialValues"),
        configValues: parseValues(options.initialConfigValues, "initialConfigValues"),
      },
    },
  };
}
