type Path = readonly (string | number)[];

const BOUND = /^(?:(?:exclusiveM|m)(?:ax|in)imum|m(?:ax|in)(?:Length|Items|Properties))$/;
/** The keywords that hold schemas by name, and those that hold one schema or a list of them. */
const BY_NAME = ["properties", "patternProperties", "dependencies", "definitions", "$defs"];
const DIRECT = ["items", "additionalItems", "additionalProperties", "not", "allOf", "anyOf", "oneOf"];

export function isBoundKeyword(key: string): boolean {
  return BOUND.test(key);
}

/**
 * Whether the path ends at a bound, in a CRD's schema or in a document that is a schema. Generators write the limits
 * of int64 there, and mean "no limit". `holderType` is the `type` beside the last key.
 */
export function isSchemaBound(path: Path, holderType: unknown): boolean {
  if (!isBoundKeyword(String(path.at(-1)))) return false;
  const start = path.indexOf("openAPIV3Schema") + 1;
  const steps = path.slice(start, -1);
  // With no schema's keyword above it, `maximum` may as well be a setting.
  if (start === 0 && !steps.some((step) => BY_NAME.includes(String(step)) || step === "additionalProperties")) {
    if (holderType !== "integer" && holderType !== "number") return false;
  }
  for (let at = 0; at < steps.length; at++) {
    if (BY_NAME.includes(String(steps[at])) && at + 1 < steps.length) at++;
    else if (!DIRECT.includes(String(steps[at]))) return false;
    else if (typeof steps[at + 1] === "number") at++;
  }
  return true;
}
