export { checkCrdSchema } from "./crd/check";
export { type CrdSchema, compileCrdSchema } from "./crd/compile";
export { cachedModuleSchema, cachedSchemaDefaults } from "./files/cached";
export {
  duplicate,
  type FieldError,
  forbidden,
  invalid,
  notFound,
  notSupported,
  required,
  tooLong,
} from "./kubernetes/field-errors";
export { canonicalQuantity, compareQuantities, parseQuantity } from "./kubernetes/quantity";
