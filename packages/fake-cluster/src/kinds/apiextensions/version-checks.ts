import { letterLabelProblems } from "@hookrig/kube-client/internal";
import type { JsonObject } from "@hookrig/manifests";
import { isObject } from "@hookrig/manifests/internal";
import type { Field } from "../../fields/field";
import { checkCrdSchema } from "./schema-checks/schema";

const COLUMN_TYPES = "boolean,date,integer,number,string";
const COLUMN_FORMATS = "byte,date,date-time,double,float,int32,int64,password";
/** What could tie a status to the rest of its object, which `/status` does not validate. */
const NOT_BESIDE_STATUS = [
  "allOf",
  "anyOf",
  "oneOf",
  "not",
  "enum",
  "default",
  "nullable",
  "additionalProperties",
  "minProperties",
  "maxProperties",
];

export function checkVersions(versions: Field): void {
  const all = versions.each();
  // The server reports what all versions have in common under the older, top-level names.
  const common = (key: string, path = `spec.${key}`) => {
    const parts = all.map((version) => version.at(key));
    const [first] = parts;
    return first && parts.every((part) => part.sameAs(first)) ? parts.map(() => first.as(path)) : parts;
  };
  const schemas = common("schema", "spec.validation").map((part) => part.at("openAPIV3Schema"));
  for (const schema of distinct(schemas)) {
    if (isObject(schema.value))
      for (const error of checkCrdSchema(schema.value as JsonObject, schema.path)) schema.report(error);
  }
  for (const subresources of distinct(common("subresources"))) checkScale(subresources.at("scale"));
  for (const columns of distinct(common("additionalPrinterColumns")))
    for (const column of columns.each()) checkColumn(column);
  const selectable = common("selectableFields");
  for (const [index, version] of all.entries())
    checkVersion(version, schemas[index] as Field, selectable[index] as Field);

  const names = all.map((version) => version.at("name").text);
  if (new Set(names).size < names.length) versions.invalid("must contain unique version names", names);
  if (all.filter((version) => version.at("storage").isTrue).length !== 1) {
    versions.invalid("must have exactly one version marked as storage version", names);
  }
}

const distinct = (fields: Field[]) => new Map(fields.map((field) => [field.path, field])).values();

function checkVersion(version: Field, schema: Field, selectable: Field): void {
  if (version.at("name").required()) version.at("name").follows(letterLabelProblems);
  version.at("schema.openAPIV3Schema").required();
  const warning = version.at("deprecationWarning");
  if (warning.exists && !version.at("deprecated").isTrue) warning.invalid("can only be set for deprecated versions");
  const offender = version.at("subresources.status").exists && NOT_BESIDE_STATUS.find((key) => schema.at(key).exists);
  if (offender)
    schema.invalid(
      `${offender} is not allowed at the root of the schema if the status subresource is enabled`,
      offender,
    );
  const seen = new Set();
  for (const field of selectable.each())
    if (field.at("jsonPath").required()) checkSelectable(field.at("jsonPath"), schema, seen);
}

function checkSelectable(path: Field, schema: Field, seen: Set<unknown>): void {
  const [start, ...steps] = path.text.split(".");
  const target = steps.reduce((parent, step) => {
    const property = parent.at("properties").child(step);
    return property.exists ? property : parent.at("additionalProperties");
  }, schema);
  if (start !== "" || !target.exists) {
    path.invalid("is an invalid path: does not refer to a valid field");
    return;
  }
  if (steps[0] === "metadata") path.invalid("must not point to fields in metadata");
  if (!["string", "boolean", "integer"].includes(target.at("type").text)) {
    path.invalid(
      "must point to a field of type string, boolean or integer. Enum string fields and strings with formats are allowed.",
    );
  }
  path.unique(seen);
}

function checkPath(path: Field, pattern = /^/, place = ""): void {
  if (!path.text.startsWith(".")) path.invalid("must be a simple json path starting with .");
  else if (!pattern.test(path.text)) path.invalid(`should be a json path under ${place}`);
}

function checkScale(scale: Field): void {
  if (!scale.exists) return;
  const [wanted, actual, selector] = [
    scale.at("specReplicasPath"),
    scale.at("statusReplicasPath"),
    scale.at("labelSelectorPath"),
  ];
  if (wanted.required()) checkPath(wanted, /^\.spec\./, ".spec");
  if (actual.required()) checkPath(actual, /^\.status\./, ".status");
  if (selector.exists) checkPath(selector, /^\.(spec|status)\./, "either .spec or .status");
}

function checkColumn(column: Field): void {
  const among = (list: string) => (text: string) => (list.split(",").includes(text) ? [] : [`must be one of ${list}`]);
  column.at("name").required();
  if (column.at("type").required(`must be one of ${COLUMN_TYPES}`)) column.at("type").follows(among(COLUMN_TYPES));
  column.at("format").follows(among(COLUMN_FORMATS));
  const path = column.at("jsonPath").as(`${column.path}.JSONPath`);
  if (path.required()) checkPath(path);
}
