export { checkCrdSchema } from "./crd/check";
export { type CrdSchema, compileCrdSchema } from "./crd/compile";
export { cachedModuleSchema, cachedSchemaDefaults } from "./files/cached";
export {
  duplicate,
  type FieldError,
  type FieldErrorType,
  forbidden,
  invalid,
  notFound,
  notSupported,
  required,
  tooLong,
  tooMany,
  typeInvalid,
} from "./kubernetes/field-errors";

export { canonicalQuantity, compareQuantities, parseQuantity, type Quantity } from "./kubernetes/quantity";
