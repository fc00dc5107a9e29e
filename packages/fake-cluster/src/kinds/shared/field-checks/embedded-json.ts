import type { Json } from "@hookrig/manifests";
import { quote, toError } from "@hookrig/manifests/internal";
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
  } catch (error) {
    return syntaxProblem(text, toError(error).message);
  }
  const type = Array.isArray(value) ? "array" : (typeof value).replace("boolean", "bool");
  if (value !== null && type !== (goType.startsWith("[]") ? "array" : "object"))
    return `json: cannot unmarshal ${type} into Go value of type ${goType}`;
  const embedded = Field.of({ value }).at("value").as(place.path);
  check?.(embedded);
  for (const error of embedded.errors) place.report(error);
  return undefined;
}

/** Where Go says that it was, by what V8 says that it expected. */
const PLACES: [RegExp, string][] = [
  [/^Unexpected non-whitespace/, "after top-level value"],
  [/^Expected (double-quoted )?property name/, "looking for beginning of object key string"],
  [/^Expected ':'/, "after object key"],
  [/^Expected ',' or '}'/, "after object key:value pair"],
  [/^Expected ',' or ']'/, "after array element"],
  [/^Bad control character/, "in string literal"],
];

/** Go's words for the common faults. V8's own are never passed on, since they would quote a Secret. */
function syntaxProblem(text: string, message: string): string {
  const found = (sign = " ", place = "looking for beginning of value") =>
    `invalid character '${sign === "'" ? "\\'" : sign === '"' ? sign : quote(sign).slice(1, -1)}' ${place}`;
  const word = ["true", "false", "null"].find((one) => one[0] === text[0]) ?? "";
  const slip = [...word].findIndex((letter, index) => letter !== text[index]);
  if (slip > 0) return found(text[slip], `in literal ${word} (expecting '${word[slip]}')`);
  const position = Number(/ at position (\d+)/.exec(message)?.[1]);
  if (position >= text.length || message.startsWith("Unexpected end")) return "unexpected end of JSON input";
  const place = PLACES.find(([pattern]) => pattern.test(message))?.[1];
  if (place) return found(text[position], place);
  const token = /^Unexpected token '(.)'/su.exec(message)?.[1];
  return token ? found(token) : "invalid JSON";
}
