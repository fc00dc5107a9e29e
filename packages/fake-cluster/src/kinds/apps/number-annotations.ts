import { badRequest } from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { integerProblem } from "../shared/field-checks/integers";

/**
 * Reads an annotation that stands for a field of an older API. One that is no
 * number makes the object undecodable, unless it was stored so.
 */
export function numberAnnotation(object: Field, old: Field | undefined, key: string, preface = ""): number | undefined {
  const annotation = object.at("metadata.annotations").key(key);
  if (!annotation.isSet) return undefined;
  const problem = integerProblem(annotation.text);
  if (!problem) return Number(annotation.text);
  if (old?.at("metadata.annotations").key(key).value === annotation.value) return undefined;
  const kind = object.at("kind").text;
  throw badRequest(`${kind} in version "v1" cannot be handled as a ${kind}: ${preface}strconv.ParseInt: ${problem}`);
}
