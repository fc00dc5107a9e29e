export type { Json, JsonObject } from "@hookrig/manifests";
export { loadOpenAPISchema } from "./harness/load";
export { mergeValues } from "./harness/merge-values";
export { schemaDefaults } from "./harness/schema-defaults";
export { loadModuleSchema, type ModuleSchema, type ValidateOptions } from "./module/module-schema";
export type { SchemaProblem } from "./module/problems";
