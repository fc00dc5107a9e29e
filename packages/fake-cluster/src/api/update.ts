import { badRequest } from "@hookrig/kube-client/internal";
import type { KubeObject } from "@hookrig/manifests";
import { deepEqual } from "@hookrig/manifests/internal";
import { asJson, asObject, withMetadata } from "../json";
import { strategyOf } from "../kinds/index";
import { trackUpdate, type Writer } from "../managed-fields/index";
import { view } from "../registry/view";
import type { Server } from "../server";
import { insert } from "./create";
import { type BodyType, decode, differsOnlyInMetadata, withDefaults, writerOf } from "./decode";
import { conflict, notFound } from "./errors";
import { patched } from "./patch";
import { storedObject } from "./read";
import type { Answer, ResourceRequest } from "./request";
import { revise } from "./revise";
import { fromScale, SCALE, toScale } from "./scale";
import { withoutUnaskedZeros } from "./sparse";

const SOURCES = { json: "patch", merge: "patch", strategic: "strategic", apply: "apply" } as const;

/** A PUT or a PATCH, of an object or of one of its subresources. */
export function update(server: Server, request: ResourceRequest): Answer {
  const { resource, namespace, name, subresource } = request;
  if (subresource === "scale") return updateScale(server, request);
  const stored = server.store.get(resource.table, namespace, name);
  const writer = writerOf(server, request, resource);
  if (!stored) return createByUpdate(server, request, writer);

  const current = view(resource, stored);
  const { sent, decoded } = read(request, resource, current, writer);
  const { readsMetadata } = strategyOf(resource);
  const onlyMetadata =
    (!readsMetadata || deepEqual(decoded.metadata[readsMetadata], current.metadata[readsMetadata])) &&
    differsOnlyInMetadata(decoded, current);
  const mayBeSparse = !onlyMetadata && server.isFixture(stored);
  const written = mayBeSparse && resource.builtIn ? withoutUnaskedZeros(decoded, sent, current) : decoded;
  // A fixture may lack its defaults. It is compared as if it had them, so that they do not count as changes.
  const old = mayBeSparse ? withDefaults(resource, current) : current;
  const next = tracked(request, old, onlyMetadata ? written : withDefaults(resource, written), writer);
  return { code: 200, body: revise(server, request, { stored, old, written, next, onlyMetadata }) };
}

function createByUpdate(server: Server, request: ResourceRequest, writer: Writer): Answer {
  const { resource, name, verb, patchType, subresource } = request;
  if (verb === "patch" && (patchType !== "apply" || subresource !== "")) throw notFound(resource, name);
  const written = read(request, resource, undefined, writer).decoded;
  if (verb === "update" && (!resource.createOnUpdate || subresource !== "")) throw notFound(resource, name);
  const { uid } = written.metadata;
  if (uid) {
    const cause = `uid mismatch: the provided object specified UID ${uid}, and no existing object was found`;
    throw conflict(resource, name, cause);
  }
  const object = tracked(request, undefined, withDefaults(resource, written), writer);
  return insert(server, request, withMetadata(object, { resourceVersion: undefined }));
}

function updateScale(server: Server, request: ResourceRequest): Answer {
  const { resource } = request;
  const stored = storedObject(server, request);
  const old = withDefaults(resource, view(resource, stored));
  const writer = writerOf(server, request, SCALE);
  const scale = toScale(resource, old, { withManagers: true });
  const next = fromScale(resource, old, tracked(request, scale, read(request, SCALE, scale, writer).decoded, writer));
  const written = view(resource, stored);
  return {
    code: 200,
    body: toScale(resource, revise(server, request, { stored, old, written, next, onlyMetadata: false })),
  };
}

/** What the request's body or patch stands for, as it was sent and as an object of its type. */
function read(request: ResourceRequest, type: BodyType, current: KubeObject | undefined, writer: Writer) {
  const { patchType, name } = request;
  const sent = patchType ? patched(request, current, writer) : request.body;
  const decoded = decode(request, type, sent, patchType ? SOURCES[patchType] : "body", current);
  const given = decoded.metadata.name ?? "";
  if (given === name) return { sent, decoded };
  if (given === "")
    throw badRequest(`the name of the object (${name} based on URL) was undeterminable: name must be provided`);
  throw badRequest(`the name of the object (${given}) does not match the name on the URL (${name})`);
}

function tracked(request: ResourceRequest, old: KubeObject | undefined, next: KubeObject, writer: Writer): KubeObject {
  return request.patchType === "apply" ? next : asObject(trackUpdate(old && asJson(old), asJson(next), writer));
}
