import { parseValues, toPath } from "@hookrig/manifests/internal";
import {
  ifPresent,
  moduleKey,
  readModuleName,
  readStaticValues,
  requireFolder,
  type ValuesSources,
} from "@hookrig/operator/internal";
import type { AnyRigOptions } from "./options";

interface Module {
  name: string | undefined;
  crdFolder: string | undefined;
  sources: ValuesSources;
}

/** What the options say of the hook's module. A narrower option wins over the folder that holds its file. */
export function readModule(options: AnyRigOptions): Module {
  const folder = options.moduleDir && requireFolder(options.moduleDir, "moduleDir");
  const name = options.moduleName ?? (folder && !options.application ? readModuleName(folder) : undefined);
  const key = name && moduleKey(name);
  const openAPI = options.openAPIDir ? requireFolder(options.openAPIDir, "openAPIDir") : ifPresent(folder, "openapi");
  return {
    name,
    crdFolder: ifPresent(folder, "crds"),
    sources: {
      key,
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
