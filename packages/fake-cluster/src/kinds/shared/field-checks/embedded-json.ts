import type { Json } from "@hookrig/manifests";
import { Field } from "../../../fields/field";

/**
 * Reads the JSON in an annotation or a Secret, as the server reads it into `goType`, and checks it as if it stood
 * at `place`. Gives the reason if it cannot be read.
 */
export function checkEmbeddedJson(
  place: Field,
  text: string,
  goType: string,
  check?: (value: Field) => void,
): string | undefined {
  let value: Json;
  try {
    value = JSON.parse(text);
  } catch {
    return syntaxProblem(text.trim());
  }
  const type = Array.isArray(value) ? "array" : (typeof value).replace("boolean", "bool");
  if (value !== null && type !== (goType.startsWith("[]") ? "array" : "object"))
    return `json: cannot unmarshal ${type} into Go value of type ${goType}`;
  const embedded = Field.of({ value }).at("value").as(place.path);
  check?.(embedded);
  for (const error of embedded.errors) place.report(error);
  return undefined;
}

/** Go's words for a text that is no JSON from its start. JavaScript's own would quote a Secret. */
function syntaxProblem(text: string): string {
  const found = (sign: string | undefined, where: string) =>
    `invalid character '${sign === "'" ? "\\'" : (sign ?? " ")}' ${where}`;
  const [, key] = /^\{\s*([^"}\s])/.exec(text) ?? [];
  const word = ["true", "false", "null"].find((one) => one[0] === text[0]) ?? "";
  const slip = [...word].findIndex((letter, index) => letter !== text[index]);
  if (/^[[{]?$/.test(text)) return "unexpected end of JSON input";
  if (key) return found(key, "looking for beginning of object key string");
  if (slip > 0) return found(text[slip], `in literal ${word} (expecting '${word[slip]}')`);
  return word || /^[-\d"[{]/.test(text) ? "invalid JSON" : found(text[0], "looking for beginning of value");
}
