import type { JsonObject } from "@hookrig/manifests";
import { Definitions } from "./definitions";
import { encodeDocument } from "./gnostic";
import { describePaths } from "./paths";
import { type DescribedResource, groupVersionPath } from "./resource";

const INFO = { title: "Kubernetes", version: "v1.34.4" };
const V2_PROTOBUF = "application/com.github.proto-openapi.spec.v2.v1.0+protobuf";

interface Document {
  contentType: string;
  body: string | Uint8Array;
}

/** Version 2 describes every kind at once, and kubectl asks for it anew at each call. */
const version2Answers = new WeakMap<readonly DescribedResource[], { json?: Document; protobuf?: Document }>();

/** Answers a GET of `/openapi/v2`, `/openapi/v3` or `/openapi/v3/…` (no query). Undefined means 404. */
export function answerOpenAPI(
  path: string,
  accept: string,
  resources: readonly DescribedResource[],
): Document | undefined {
  if (path === "/openapi/v2") {
    // Clients spell the type with "@v1.0" too, which is not a valid media type to answer with.
    const wantsProtobuf = accept.split(",")[0]?.includes("proto-openapi.spec.v2");
    const known = version2Answers.get(resources) ?? {};
    version2Answers.set(resources, known);
    if (wantsProtobuf) known.protobuf ??= { contentType: V2_PROTOBUF, body: encodeDocument(version2(resources)) };
    else known.json ??= asJson(version2(resources));
    return wantsProtobuf ? known.protobuf : known.json;
  }
  if (path === "/openapi/v3" || path === "/openapi/v3/") return asJson(index(resources));
  const described = resources.filter((resource) => path === `/openapi/v3/${groupVersionPath(resource)}`);
  return described.length > 0 ? asJson(version3(described)) : undefined;
}

function asJson(document: JsonObject) {
  return { contentType: "application/json", body: JSON.stringify(document) };
}

function version2(resources: readonly DescribedResource[]): JsonObject {
  const definitions = new Definitions(2);
  return { swagger: "2.0", info: INFO, paths: describePaths(resources, definitions), definitions: definitions.schemas };
}

function version3(resources: readonly DescribedResource[]): JsonObject {
  const definitions = new Definitions(3);
  const paths = describePaths(resources, definitions);
  return { openapi: "3.0.0", info: INFO, paths, components: { schemas: definitions.schemas } };
}

/** The URLs carry no hash, so that no client keeps the schema of a CRD that has changed. */
function index(resources: readonly DescribedResource[]): JsonObject {
  const paths = resources.map(groupVersionPath).map((path) => [path, { serverRelativeURL: `/openapi/v3/${path}` }]);
  return { paths: Object.fromEntries(paths) };
}
