import { clone, deepEqual } from "@hookrig/manifests/internal";
import type { Field } from "../../fields/field";
import { invalidInside } from "../shared/inner-form";
import { checkLabel } from "./name-checks";
import { checkColumn, checkRootSchema, checkScale, checkSelectableFields } from "./version-part-checks";

// What all versions have in common the server checks once, and reports under the older, top-level names.

const PARTS = {
  schema: "spec.validation",
  subresources: "spec.subresources",
  additionalPrinterColumns: "spec.additionalPrinterColumns",
  selectableFields: "spec.selectableFields",
};
type Part = keyof typeof PARTS;

/** The part that every version has alike, if they do. */
function commonPart(spec: Field, key: Part): Field | undefined {
  const [first, ...others] = spec.all(`versions.*.${key}`);
  const isSame = (other: Field) => deepEqual(other.value, first?.value);
  return first && others.every(isSame) ? first.as(PARTS[key]) : undefined;
}

function checkParts(
  holder: Field,
  partOf: (key: Part) => Field | undefined,
  hasStatus: boolean,
  whyNoSchema: string,
): void {
  const schema = partOf("schema")?.at("openAPIV3Schema");
  if (schema?.exists) checkRootSchema(schema, hasStatus);
  const scale = partOf("subresources")?.at("scale");
  if (scale?.exists) checkScale(scale);
  for (const column of partOf("additionalPrinterColumns")?.each() ?? []) checkColumn(column);
  const selectable = partOf("selectableFields");
  if (!selectable || selectable.isEmpty) return;
  if (schema?.exists) checkSelectableFields(selectable, schema);
  else holder.at("selectableFields").invalid(`may only be set when ${whyNoSchema}`, "");
}

export function checkVersions(spec: Field): void {
  const versions = spec.at("versions");
  for (const schema of versions.all("*.schema.openAPIV3Schema")) schema.required();
  for (const version of versions.each()) {
    checkLabel(version.at("name"));
    checkDeprecation(version);
    const own = (key: Part) => (commonPart(spec, key) ? undefined : version.at(key));
    checkParts(
      version,
      own,
      version.at("subresources.status").exists,
      "`version.schema.openAPIV3Schema` is not included",
    );
  }
  const names = versions.all("*.name").map(({ text }) => text);
  if (new Set(names).size < names.length) refuseVersions(spec, "must contain unique version names");
  if (versions.all("*.storage").filter(({ isTrue }) => isTrue).length !== 1)
    refuseVersions(spec, "must have exactly one version marked as storage version");
  if (names[0]) checkLabel(spec.at("version").holding(names[0]));
}

export function checkCommonParts(spec: Field): void {
  const hasStatus = spec.all("versions.*.subresources.status").some(({ exists }) => exists);
  checkParts(spec, (key) => commonPart(spec, key), hasStatus, "validations.schema is included");
}

function refuseVersions(spec: Field, detail: string): void {
  const versions = spec.at("versions").holding(clone(spec.at("versions").value));
  for (const key of Object.keys(PARTS) as Part[])
    if (commonPart(spec, key)) for (const version of versions.each()) version.set(key, undefined);
  invalidInside(versions, "apiextensions.CustomResourceDefinitionVersion", detail);
}

function checkDeprecation(version: Field): void {
  const warning = version.at("deprecationWarning");
  if (!warning.isSet) return;
  if (!version.at("deprecated").isTrue) {
    warning.invalid("can only be set for deprecated versions");
    return;
  }
  if (Buffer.byteLength(warning.text) > 256) warning.invalid("must be <= 256 characters long");
  if (warning.text === "") warning.invalid("must not be an empty string");
  const unprintable = warning.text.search(/(?! )[\p{C}\p{Z}]/u);
  if (unprintable < 0) return;
  const index = Buffer.byteLength(warning.text.slice(0, unprintable));
  warning.invalid(`must only contain printable UTF-8 characters; non-printable character found at index ${index}`);
}
