import type { Document, Scalar } from "yaml";
import { InputError } from "../errors/input-error";
import { toError } from "../errors/to-error";
import { toJson } from "../json/to-json";
import type { Json } from "../json/types";
import { loadYaml } from "../libraries.lazy.cjs";
import { type LargeIntegers, warnOfRounding } from "../rounding/document";
import { isLarge } from "../rounding/warn";
import { lineAt, Malformed } from "./malformed";
import { integerOfAnySize } from "./yaml/numbers";
import { resolvePlain } from "./yaml/scalars";
import { findRepeatedKey, syntaxTrees } from "./yaml/syntax-tree";
import { timeText } from "./yaml-v3-time";

const MAX_ALIAS_USES = 100;
/** The library searches the whole document for each. */
const MAX_ALIASES = 1000;
const OLD_BOOLEAN = /^(?:[yYnN]|[yY]es|YES|[nN]o|NO|[oO]n|ON|[oO]ff|OFF)$/;

/** The Go type of each top-level key, where it is not `any`. */
type FieldTypes = (key: string) => "string" | "boolean" | undefined;

/** Hears of each top-level key under which a document has a Go `int` or `time.Time`, which JSON does not tell apart. */
type OnIntOrTime = (key: string, document: number) => void;

/**
 * The documents of a text as gopkg.in/yaml.v3 reads them into a struct. Unlike Kubernetes' reader, it keeps
 * empty documents, refuses a repeated key, takes `yes` and `on` for text, and a bare date for a time.
 */
export function readYamlV3(
  text: string,
  typeOf: FieldTypes,
  source = "a hook's output",
  onIntOrTime?: OnIntOrTime,
): Json[] {
  try {
    return syntaxTrees(text).map((document, index) => {
      const integers: LargeIntegers = new Map();
      const data = toData(document, typeOf, integers, (key) => onIntOrTime?.(key, index));
      if (integers.size > 0) warnOfRounding(text, data, integers, (at) => `${source}, line ${lineAt(text, at)}`);
      return data;
    });
  } catch (error) {
    throw error instanceof Malformed ? new InputError(`line ${lineAt(text, error.offset)}: ${error.problem}`) : error;
  }
}

function toData(
  document: Document.Parsed,
  typeOf: FieldTypes,
  integers: LargeIntegers,
  onIntOrTime: (key: string) => void,
): Json {
  const [error] = document.errors;
  if (error) throw new Malformed(error.pos[0], `${error.message}.`);
  const repeated = findRepeatedKey(document);
  if (repeated !== undefined) throw new Malformed(repeated, "this key is repeated, and keys must be unique.");
  try {
    resolveScalars(document, typeOf, integers, onIntOrTime);
    return toJson(document.toJS({ maxAliasCount: MAX_ALIAS_USES }), "YAML");
  } catch (cause) {
    const { message } = toError(cause);
    const tooMany = `an anchor is used past the limit of ${MAX_ALIAS_USES} times. Write JSON.`;
    throw new InputError(message.startsWith("Excessive alias count") ? tooMany : message, { cause });
  }
}

function resolveScalars(
  document: Document,
  typeOf: FieldTypes,
  integers: LargeIntegers,
  onIntOrTime: (key: string) => void,
): void {
  const { isPair, visit } = loadYaml();
  let aliases = 0;
  visit(document, {
    Alias() {
      if (++aliases <= MAX_ALIASES) return;
      throw new InputError(`a document has more than the limit of ${MAX_ALIASES} aliases. Write JSON.`);
    },
    Scalar(role, node, ancestors) {
      if ((node.tag ? node.tag.endsWith(":str") : node.type !== "PLAIN") || node.source === "<<") return;
      const [, , field, deeper] = ancestors;
      if (role !== "key") node.value = resolve(node, isPair(field) && !deeper ? typeOf(String(field.key)) : undefined);
      else if (deeper && typeof resolve(node, undefined) !== "string") {
        throw new InputError(`the key ${node.source} is not a string. Put it in quotes.`);
      }
      if (role !== "key" && isPair(field) && isIntOrTime(node)) onIntOrTime(String(field.key));
      const integer = typeof node.value === "number" && isLarge(node.value) && integerOfAnySize(node.source ?? "");
      if (integer) integers.set(node.range?.[0] ?? 0, integer);
    },
  });
}

function resolve({ source = "" }: Scalar, type: ReturnType<FieldTypes>): unknown {
  const value = resolvePlain(source);
  if (value === null) return null;
  if (type === "string" || (type !== "boolean" && OLD_BOOLEAN.test(source))) return source;
  return typeof value === "bigint" ? Number(value) : (timeText(source) ?? value);
}

function isIntOrTime({ source = "" }: Scalar): boolean {
  return typeof resolvePlain(source) === "bigint" || timeText(source) !== undefined;
}
