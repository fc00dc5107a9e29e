import { ApiError, isApiError } from "@hookrig/kube-client";
import type { JsonObject, KubeObject } from "@hookrig/manifests";
import { InputError, isObject, type Manifest, setOwn } from "@hookrig/manifests/internal";
import { schemaOf } from "../custom-schemas/compile";
import { Field } from "../fields/field";
import type { Identities } from "../identities";
import { asJson, asObject } from "../json";
import { foldStringData } from "../kinds/core/string-data";
import type { Registry } from "../registry/registry";
import type { Resource } from "../registry/resource";

const TEXT_FIELDS = ["name", "namespace", "uid", "creationTimestamp", "deletionTimestamp"];

export function resourceOfFixture(registry: Registry, { object, where }: Manifest): Resource {
  let resource: Resource;
  try {
    resource = registry.resolve(object.apiVersion, object.kind);
  } catch (error) {
    throw isApiError(error) ? new ApiError({ ...error.status, message: `${where()}: ${error.message}` }) : error;
  }
  if (resource.kind !== object.kind) {
    throw new InputError(`${where()}: the kind is written ${resource.kind}, not ${object.kind}.`);
  }
  if (resource.verbs.includes("list")) return resource;
  throw new InputError(`${where()}: a ${object.kind} is a request, and no cluster stores one. Leave it out.`);
}

/** Makes a manifest's own object fit to be stored. Only what no cluster could hold or find is refused. */
export function toFixture(resource: Resource, manifest: Manifest, identities: Identities): KubeObject {
  const { object } = manifest;
  const metadata = checkedMetadata(manifest, identities);
  if (resource.namespaced) metadata.namespace ||= "default";
  else if ("namespace" in metadata) delete metadata.namespace;
  if (resource.table === "Secret") {
    const stringData = Field.of(object).at("stringData");
    const key = stringData.keys.find((name) => typeof (stringData.key(name).value ?? "") !== "string");
    if (key !== undefined) throw notText(manifest, `stringData[${JSON.stringify(key)}]`);
    foldStringData(Field.of(object));
  }
  const schema = schemaOf(resource.custom);
  return schema ? asObject(schema.applyDefaults(asJson(object))) : object;
}

export function checkedMetadata(manifest: Manifest, identities: Identities): JsonObject {
  const { object, where } = manifest;
  const { metadata } = asJson(object);
  if (isObject(metadata) && !metadata.name && typeof metadata.generateName === "string" && metadata.generateName) {
    metadata.name = identities.name(metadata.generateName);
  }
  if (!isObject(metadata) || (metadata.name ?? "") === "") {
    throw new InputError(`${where()}: this ${object.kind} has no metadata.name. Give it one.`);
  }
  for (const key in metadata) if (metadata[key] === null) delete metadata[key];
  for (const key of TEXT_FIELDS)
    if (typeof (metadata[key] ?? "") !== "string") throw notText(manifest, `metadata.${key}`);
  if (metadata.resourceVersion !== undefined) metadata.resourceVersion = String(metadata.resourceVersion);
  checkTexts(manifest, metadata, "labels");
  checkTexts(manifest, metadata, "annotations");
  const { finalizers, ownerReferences, managedFields } = metadata;
  const checkList = (key: string, list: unknown, what: string, isItem: (item: unknown) => boolean) => {
    if (list === undefined || (Array.isArray(list) && list.every(isItem))) return;
    throw new InputError(`${where()}: metadata.${key} must be a list of ${what}.`);
  };
  checkList("finalizers", finalizers, "strings", isText);
  checkList("ownerReferences", ownerReferences, "mappings", isObject);
  checkList("managedFields", managedFields, "mappings", isObject);
  return metadata;
}

function checkTexts(manifest: Manifest, metadata: JsonObject, field: "labels" | "annotations"): void {
  const texts = metadata[field];
  if (texts === undefined) return;
  if (!isObject(texts))
    throw new InputError(`${manifest.where()}: metadata.${field} must be a mapping of keys to strings.`);
  for (const key in texts) {
    // A key with nothing after its colon is an empty value, as it is for kubectl.
    if (texts[key] === null) setOwn(texts, key, "");
    else if (!isText(texts[key])) throw notText(manifest, `metadata.${field}[${JSON.stringify(key)}]`);
  }
}

function isText(value: unknown): boolean {
  return typeof value === "string";
}

function notText({ where }: Manifest, path: string): InputError {
  return new InputError(`${where()}: ${path} must be a string. Put it in quotes.`);
}
