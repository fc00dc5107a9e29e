import type { Field } from "../../fields/field";
import { integerProblem } from "../shared/field-checks/integers";

/** For an annotation that stands for a number in an older API: why it cannot be read, unless it was stored so. */
export function numberAnnotationProblem(object: Field, old: Field | undefined, key: string): string | undefined {
  const annotation = object.at("metadata.annotations").key(key);
  if (!annotation.isSet || old?.at("metadata.annotations").key(key).value === annotation.value) return undefined;
  const problem = integerProblem(annotation.text);
  return problem && `strconv.ParseInt: ${problem}`;
}
