import type { JsonObject } from "@hookrig/manifests";
import type { Definitions } from "./definitions";
import { defineKind } from "./kind-schemas";
import { type DescribedResource, groupVersionKind, groupVersionPath } from "./resource";

const WRITE = ["dryRun", "fieldManager", "fieldValidation"];
const SELECT = ["labelSelector", "fieldSelector"];
const DELETE = ["dryRun", "gracePeriodSeconds", "propagationPolicy"];

/** kubectl looks for `fieldValidation` among the parameters of a patch, to know that the server validates. */
const OPERATIONS = [
  { verb: "list", method: "get", action: "list", query: [...SELECT, "limit", "continue", "resourceVersion", "watch"] },
  { verb: "create", method: "post", action: "post", query: WRITE },
  { verb: "deletecollection", method: "delete", action: "deletecollection", query: [...SELECT, ...DELETE] },
  { verb: "get", named: true, method: "get", action: "get", query: [] },
  { verb: "update", named: true, method: "put", action: "put", query: WRITE },
  { verb: "patch", named: true, method: "patch", action: "patch", query: [...WRITE, "force"] },
  { verb: "delete", named: true, method: "delete", action: "delete", query: DELETE },
];

const PARAMETER_TYPES: Record<string, string> = {
  limit: "integer",
  gracePeriodSeconds: "integer",
  watch: "boolean",
  force: "boolean",
};

/** The `paths` of a document. The schemas that they need go into `definitions`. */
export function describePaths(resources: readonly DescribedResource[], definitions: Definitions): JsonObject {
  const paths: Record<string, JsonObject> = {};
  for (const resource of resources) {
    const { item, list } = defineKind(resource, definitions);
    const collection = `/${groupVersionPath(resource)}${resource.namespaced ? "/namespaces/{namespace}" : ""}/${resource.plural}`;
    for (const { verb, named, method, action, query } of OPERATIONS) {
      if (!resource.verbs.includes(verb)) continue;
      const path = named ? `${collection}/{name}` : collection;
      const inPath = Array.from(path.matchAll(/\{(\w+)\}/g), ([, name = ""]) => parameter(name, "path", definitions));
      const answer = method === "delete" ? definitions.builtIn("meta.v1.Status") : verb === "list" ? list : item;
      const parameters = query.map((name) => parameter(name, "query", definitions));
      paths[path] = {
        parameters: inPath,
        ...paths[path],
        [method]: {
          ...exchange(parameters, bodyOf(method, resource, item, definitions), answer, definitions),
          "x-kubernetes-action": action,
          "x-kubernetes-group-version-kind": groupVersionKind(resource),
        },
      };
    }
  }
  return paths;
}

interface Body {
  mediaTypes: string[];
  schema: JsonObject;
}

function bodyOf(
  method: string,
  { custom }: DescribedResource,
  item: JsonObject,
  definitions: Definitions,
): Body | undefined {
  if (method === "post" || method === "put")
    return { mediaTypes: ["application/json", "application/yaml"], schema: item };
  if (method !== "patch") return undefined;
  const types = [
    "apply-patch+yaml",
    "json-patch+json",
    "merge-patch+json",
    ...(custom ? [] : ["strategic-merge-patch+json"]),
  ];
  return { mediaTypes: types.map((type) => `application/${type}`), schema: definitions.builtIn("meta.v1.Patch") };
}

function parameter(name: string, place: "path" | "query", { version }: Definitions): JsonObject {
  const schema = { type: PARAMETER_TYPES[name] ?? "string" };
  return { name, in: place, required: place === "path", ...(version === 2 ? schema : { schema }) };
}

function exchange(
  parameters: JsonObject[],
  body: Body | undefined,
  answer: JsonObject,
  { version }: Definitions,
): JsonObject {
  if (version === 2) {
    const responses = { 200: { description: "OK", schema: answer } };
    if (!body) return { parameters, responses };
    const inBody = { name: "body", in: "body", required: true, schema: body.schema };
    return { consumes: body.mediaTypes, parameters: [inBody, ...parameters], responses };
  }
  const responses = { 200: { description: "OK", content: { "application/json": { schema: answer } } } };
  if (!body) return { parameters, responses };
  const content = Object.fromEntries(body.mediaTypes.map((type) => [type, { schema: body.schema }]));
  return { parameters, requestBody: { content, required: true }, responses };
}
