import { isApiError } from "@hookrig/kube-client";
import { badRequest } from "@hookrig/kube-client/internal";
import type { Json, KubeObject } from "@hookrig/manifests";
import { asJson, asObject, withMetadata } from "../json";
import { trackUpdate, type Writer } from "../managed-fields/index";
import type { Resource } from "../registry/resource";
import { view, withoutUnknownFields } from "../registry/view";
import type { Server } from "../server";
import type { BodyType } from "./claimed-type";
import { beginInsert } from "./create";
import { decode, decodeMutated, shapeOf, withDefaults, writerOf } from "./decode";
import { conflict, notFound } from "./errors";
import { changesOnlyMetadata } from "./only-metadata";
import { patched } from "./patch";
import { hasChanged, storedObject } from "./read";
import type { Answer, ResourceRequest } from "./request";
import { checkUid, commitRevision, type Proposal, prepareRevision } from "./revise";
import { fromScale, SCALE, toScale } from "./scale";
import { withoutUnaskedZeros } from "./sparse";
import type { Attempt } from "./write";

const SOURCES = { json: "patch", merge: "patch", strategic: "strategic", apply: "apply" } as const;

/** What the request's body or patch stands for, as it was sent and as an object of its type. */
interface Reading {
  sent: Json | undefined;
  decoded: KubeObject;
}

/** A PUT or a PATCH, of an object or of one of its subresources. */
export function beginUpdate(server: Server, request: ResourceRequest): Attempt<Answer> {
  const { resource, namespace, name, subresource } = request;
  if (subresource === "scale") return beginScaling(server, request);
  const stored = server.store.get(resource.table, namespace, name);
  const writer = { ...writerOf(server, request, resource), versions: versionsOf(resource) };
  if (!stored) return createByUpdate(server, request, writer);

  const current = view(resource, stored);
  const proposal = propose(server, request, stored, read(request, resource, current, writer));
  proposal.next = tracked(request, proposal.old, proposal.next, writer);
  checkUid(request, proposal.next, current);
  // What admission was shown holds defaults, which a fixture gains only if the client wrote them.
  const amended = (mutated: KubeObject): Proposal => {
    const decoded = decodeMutated(request, resource, mutated, current);
    return { ...propose(server, request, stored, { sent: asJson(mutated), decoded }), written: proposal.written };
  };
  return {
    operation: "UPDATE",
    shown: () => ({ object: proposal.next, oldObject: current }),
    prepare(mutated) {
      const revision = mutated ? amended(mutated) : proposal;
      const next = prepareRevision(server, request, revision);
      const kept = mutated && !revision.onlyMetadata ? withoutUnknownFields(resource, next) : next;
      return {
        shown: () => ({ object: next, oldObject: current }),
        reserves: next,
        commit: () => ({ code: 200, body: commitRevision(server, request, stored, kept) }),
      };
    },
    isStale: () => hasChanged(server, resource, stored),
  };
}

function propose(server: Server, request: ResourceRequest, stored: KubeObject, { sent, decoded }: Reading): Proposal {
  const { resource } = request;
  const current = view(resource, stored);
  const onlyMetadata = changesOnlyMetadata(request, decoded, current);
  const mayBeSparse = !onlyMetadata && server.isFixture(stored);
  const written = mayBeSparse && resource.builtIn ? withoutUnaskedZeros(decoded, sent, current) : decoded;
  // A fixture may lack its defaults. It is compared as if it had them, so that they do not count as changes.
  const old = mayBeSparse ? withDefaults(resource, current) : current;
  return { stored, old, sent, written, next: onlyMetadata ? written : withDefaults(resource, written), onlyMetadata };
}

function createByUpdate(server: Server, request: ResourceRequest, writer: Writer): Attempt<Answer> {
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
  return beginInsert(server, request, withMetadata(object, { resourceVersion: undefined }));
}

function beginScaling(server: Server, request: ResourceRequest): Attempt<Answer> {
  const { resource } = request;
  const stored = storedObject(server, request);
  const written = view(resource, stored);
  const old = withDefaults(resource, written);
  const writer = writerOf(server, request, SCALE);
  const oldScale = toScale(resource, old, { withManagers: true });
  const scale = tracked(request, oldScale, read(request, SCALE, oldScale, writer).decoded, writer);
  return {
    operation: "UPDATE",
    shown: () => ({ object: scale, oldObject: oldScale }),
    prepare(mutated) {
      const scaled = fromScale(resource, old, mutated ? decodeMutated(request, SCALE, mutated) : scale);
      checkUid(request, scaled, old);
      const next = prepareRevision(server, request, { stored, old, written, next: scaled, onlyMetadata: false });
      return {
        shown: () => ({
          object: toScale(resource, next),
          oldObject: withMetadata(oldScale, { managedFields: undefined }),
        }),
        commit: () => ({ code: 200, body: toScale(resource, commitRevision(server, request, stored, next)) }),
      };
    },
    isStale: () => hasChanged(server, resource, stored),
  };
}

function read(request: ResourceRequest, type: BodyType, current: KubeObject | undefined, writer: Writer): Reading {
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
  if (request.patchType === "apply") return next;
  try {
    return asObject(trackUpdate(old && asJson(old), asJson(next), writer));
  } catch (error) {
    // If the conversion for another manager fails, the write goes on, and the object loses all its managers.
    if (!writer.versions || !isApiError(error) || error.code !== 500) throw error;
    return withMetadata(next, { managedFields: undefined });
  }
}

function versionsOf({ conversions }: Resource): Writer["versions"] {
  return (
    conversions && {
      shapeOf(apiVersion) {
        const version = conversions.versions.find((one) => one.apiVersion === apiVersion);
        return version && shapeOf(version);
      },
      convert: (object, apiVersion) => asJson(conversions.of(asObject(object), apiVersion)),
    }
  );
}
