import { badRequest } from "@hookrig/kube-client/internal";
import type { Json, JsonObject } from "@hookrig/manifests";
import { isObject, quote } from "@hookrig/manifests/internal";
import { Field } from "../fields/field";
import { groupOf, type Resource } from "../registry/resource";
import { typeEntry, typeNameOf } from "../typed/type-table";
import { invalidObject } from "./errors";
import type { ResourceRequest } from "./request";

/** The type of what a request writes: the resource's own, or one such as Scale. */
export type BodyType = Pick<Resource, "apiVersion" | "kind" | "custom">;

/** The body with the `apiVersion` and `kind` of its endpoint. One that claims another type is refused. */
export function withType(request: ResourceRequest, type: BodyType, written: Json | undefined): JsonObject {
  if (!isObject(written)) throw badRequest(`the body of the request must be a ${type.kind} object`);
  if (written.apiVersion === type.apiVersion && written.kind === type.kind) return written;
  const isPatch = request.verb === "patch";
  if (type.custom && !written.kind)
    throw isPatch
      ? wrongType(written, "kind", type)
      : badRequest("Object 'Kind' is missing in the body of the request");
  const apiVersion = written.apiVersion || (type.custom ? "" : type.apiVersion);
  const kind = written.kind || type.kind;
  if (apiVersion !== type.apiVersion) {
    if (isPatch) throw wrongType(written, "apiVersion", type);
    const given = typeof apiVersion === "string" ? apiVersion : JSON.stringify(apiVersion);
    throw badRequest(
      `the API version in the data (${given}) does not match the expected API version (${type.apiVersion})`,
    );
  }
  if (kind === type.kind) return { ...written, apiVersion, kind };
  if (!type.custom && !isPatch) throw otherKind(String(kind), type);
  throw wrongType(written, "kind", type);
}

function otherKind(kind: string, type: BodyType): Error {
  const [group, version] = typeNameOf(type.apiVersion, type.kind).split(".");
  const cause = typeEntry(typeNameOf(type.apiVersion, kind))
    ? `converting (${version}.${kind}) to (${group}.${type.kind}): unknown conversion`
    : `no kind ${quote(kind)} is registered for version "${type.apiVersion}" in scheme "pkg/runtime/scheme.go:110"`;
  return badRequest(`${kind} in version "${version}" cannot be handled as a ${type.kind}: ${cause}`);
}

/** The server names the object by the type that it claims. */
function wrongType(written: JsonObject, key: "apiVersion" | "kind", type: BodyType): Error {
  const root = Field.of(written);
  const claimed = { group: groupOf(root.at("apiVersion").text), kind: root.at("kind").text || type.kind };
  root.at(key).invalid(`must be ${type[key]}`);
  return invalidObject(claimed, root.at("metadata.name").text, root.errors);
}
