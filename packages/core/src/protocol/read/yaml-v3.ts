import type { Document, Scalar } from "yaml";
import { InputError } from "../../errors/input-error";
import { toError } from "../../errors/to-error";
import { toJson } from "../../json/to-json";
import type { Json } from "../../json/types";
import { resolvePlain } from "../../reading/yaml/scalars";
import { loadYaml } from "../../reading/yaml.lazy.cjs";

/** The `yaml` library needs seconds, and much memory, for each MiB. */
const MAX_SIZE = 4 * 2 ** 20;
const OLD_BOOLEAN = /^(?:[yYnN]|[yY]es|YES|[nN]o|NO|[oO]n|ON|[oO]ff|OFF)$/;
const DATE = /^\d{4}-\d\d-\d\d$/;

/** The Go type of each top-level key, where it is not `any`. */
export type FieldTypes = (key: string) => "string" | "boolean" | undefined;

/**
 * The documents of a text as gopkg.in/yaml.v3 reads them into a struct. Unlike Kubernetes' reader, it keeps
 * empty documents, refuses a repeated key, takes `yes` and `on` for text, and a bare date for a time.
 */
export function readYamlV3(text: string, typeOf: FieldTypes): Json[] {
  if (text.length > MAX_SIZE)
    throw new InputError(`it is over the limit of ${MAX_SIZE / 2 ** 20} MiB for YAML. Write JSON.`);
  const { parseAllDocuments } = loadYaml();
  return parseAllDocuments(text, { schema: "failsafe", merge: true, logLevel: "error" }).map((document) => {
    const [error] = document.errors;
    if (error) throw new InputError(`${error.message.replace(/:\n[\s\S]*/, "")}.`);
    try {
      resolveScalars(document, typeOf);
      return toJson(document.toJS(), "YAML");
    } catch (cause) {
      throw new InputError(toError(cause).message, { cause });
    }
  });
}

function resolveScalars(document: Document, typeOf: FieldTypes): void {
  const { isPair, visit } = loadYaml();
  visit(document, {
    Scalar(role, node, ancestors) {
      if ((node.tag ? node.tag.endsWith(":str") : node.type !== "PLAIN") || node.source === "<<") return;
      const [, , field, deeper] = ancestors;
      if (role !== "key") node.value = resolve(node, isPair(field) && !deeper ? typeOf(String(field.key)) : undefined);
      else if (deeper && typeof resolve(node, undefined) !== "string") {
        throw new InputError(`the key ${node.source} is not a string. Put it in quotes.`);
      }
    },
  });
}

function resolve({ source = "" }: Scalar, type: ReturnType<FieldTypes>): unknown {
  const value = resolvePlain(source);
  if (value === null) return null;
  if (type === "string" || (type !== "boolean" && OLD_BOOLEAN.test(source))) return source;
  if (DATE.test(source) && new Date(source).toJSON()?.startsWith(source)) return `${source}T00:00:00Z`;
  return typeof value === "bigint" ? Number(value) : value;
}
