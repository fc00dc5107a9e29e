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
export { dns1035Label, dns1123Label, dns1123Subdomain, labelValue, qualifiedName } from "./kubernetes/names";
export { canonicalQuantity, compareQuantities, parseQuantity, type Quantity } from "./kubernetes/quantity";
