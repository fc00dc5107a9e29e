export { cachedModuleSchema, cachedSchemaDefaults } from "./files/cached";
export { COMMON_FORMATS, type Formats, isBase64, isCardNumber } from "./formats/common";
export type { PreparedSchema } from "./module/module-schema";
export { findViolations } from "./validation/find-violations";
export { KeywordError, readSchema } from "./validation/read-schema";
export { isInt64, jsonType } from "./validation/scalars";
export { memberSchema, type Schema, valuesSchema } from "./validation/schema";
export { type Dialect, type History, keysOf, type Violation } from "./validation/violation";
