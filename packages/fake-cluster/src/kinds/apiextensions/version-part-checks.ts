import { isObject } from "@hookrig/manifests/internal";
import { tooMany } from "../../fields/errors";
import type { Field } from "../../fields/field";
import { invalidInside } from "../shared/inner-form";
import { REASONS } from "./schema-checks/rules";
import { checkCrdSchema } from "./schema-checks/schema";
import { schemaParts } from "./schema-parts";

const COLUMN_TYPES = "boolean,date,integer,number,string";
const COLUMN_FORMATS = "byte,date,date-time,double,float,int32,int64,password";
const MOST_SELECTABLE = 8;

/** By their Go names. Any other keyword could tie a status to the rest of its object, which `/status` does not check. */
const BESIDE_STATUS =
  "Description Type Format Title Maximum ExclusiveMaximum Minimum ExclusiveMinimum MaxLength MinLength Pattern MaxItems MinItems UniqueItems MultipleOf Required Items Properties ExternalDocs Example XPreserveUnknownFields XValidations";

function checkBesideStatus(schema: Field): void {
  const allowed = BESIDE_STATUS.toLowerCase().split(" ");
  const type = schema.at("type");
  const isAllowed = (key: string) => allowed.includes(key.replace(/-(kubernetes)?/g, "").toLowerCase());
  const where = "at the root of the schema if the status subresource is enabled";
  if (type.exists && type.text !== "object") type.invalid(`only "object" is allowed as the type ${where}`);
  else if (schema.members().some(([key]) => !isAllowed(key)))
    invalidInside(schema, "apiextensions.JSONSchemaProps", `only [${BESIDE_STATUS}] fields are allowed ${where}`);
}

export function checkRootSchema(schema: Field, hasStatus: boolean): void {
  const before = schema.errors.length;
  if (hasStatus) checkBesideStatus(schema);
  if (isObject(schema.value)) for (const error of checkCrdSchema(schema.value, schema.path)) schema.report(error);
  const parts = schemaParts([schema]);
  for (const reason of parts.flatMap((part) => part.all("x-kubernetes-validations.*.reason")))
    if (reason.value === "") reason.unsupported(REASONS);
  // This is only told where nothing else is wrong.
  if (schema.errors.length === before && parts.some((part) => part.at("$schema").exists))
    schema.invalid("OpenAPIV3Schema 'schema' is not supported", "");
}

export function checkSelectableFields(fields: Field, schema: Field): void {
  const seen = new Set();
  for (const path of fields.all("*.jsonPath")) {
    if (!path.required()) continue;
    const target = follow(path.text, schema);
    if (typeof target === "string") {
      path.invalid(`is an invalid path: ${target}`);
      continue;
    }
    if (/^\.metadata(\.|$)/.test(path.text)) path.invalid("must not point to fields in metadata");
    if (!["string", "boolean", "integer"].includes(target.at("type").text)) {
      path.invalid(
        "must point to a field of type string, boolean or integer. Enum string fields and strings with formats are allowed.",
      );
    }
    path.unique(seen);
  }
  if (seen.size > MOST_SELECTABLE) fields.report(tooMany(fields.path, seen.size, MOST_SELECTABLE));
}

/** The schema at a dotted path, or what is wrong with the path. */
function follow(path: string, root: Field): Field | string {
  const tokens = path.match(/[.[\]]|[^.[\]]+/g) ?? [];
  let schema = root;
  for (let index = 0; index < tokens.length; index += 2) {
    const [mark, name] = [tokens[index], tokens[index + 1]];
    if (mark === "[") return "array notation is not allowed";
    if (mark !== ".") return `expected [ or . but got: ${mark}`;
    if (name === undefined) return "unexpected end of JSON path";
    const properties = schema.at("properties");
    schema = properties.exists ? properties.key(name) : schema.at("additionalProperties");
    if (!schema.exists) return "does not refer to a valid field";
  }
  return schema;
}

function checkPath(path: Field, pattern = /^/, place = ""): void {
  if (!path.text.startsWith(".")) path.invalid("must be a simple json path starting with .");
  else if (!pattern.test(path.text)) path.invalid(`should be a json path under ${place}`);
}

export function checkScale(scale: Field): void {
  const [wanted, actual, selector] = [
    scale.at("specReplicasPath"),
    scale.at("statusReplicasPath"),
    scale.at("labelSelectorPath"),
  ];
  if (wanted.required()) checkPath(wanted, /^\.spec\./, ".spec");
  if (actual.required()) checkPath(actual, /^\.status\./, ".status");
  if (selector.exists) checkPath(selector, /^\.(spec|status)\./, "either .spec or .status");
}

export function checkColumn(column: Field): void {
  const among = (list: string) => (text: string) => (list.split(",").includes(text) ? [] : [`must be one of ${list}`]);
  column.at("name").required();
  if (column.at("type").required(`must be one of ${COLUMN_TYPES}`)) column.at("type").follows(among(COLUMN_TYPES));
  column.at("format").follows(among(COLUMN_FORMATS));
  const path = column.at("jsonPath").as(`${column.path}.JSONPath`);
  if (path.required()) checkPath(path);
}
