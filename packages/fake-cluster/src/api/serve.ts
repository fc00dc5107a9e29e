import { isApiError } from "@hookrig/kube-client";
import { getOwn, isObject } from "@hookrig/manifests/internal";
import { runCollectors } from "../collectors/run";
import { view } from "../registry/view";
import type { Server } from "../server";
import { openWatch } from "../watch/open";
import type { Watch } from "../watch/watch";
import { create } from "./create";
import { deleteCollection, deleteOne } from "./delete";
import { methodNotAllowed, noSuchPath, notFound, notImplemented } from "./errors";
import { checkWriteOptions } from "./options";
import { unsupportedPatchType } from "./patch";
import { bind, evict } from "./pod-actions";
import { list, refuseFutureVersion, requestedVersion, storedObject } from "./read";
import type { Answer, ResourceRequest } from "./request";
import { toScale } from "./scale";
import { update } from "./update";
import { deprecationOf } from "./warnings";

const NEED_MORE_THAN_A_STORE = ["log", "exec", "attach", "portforward", "proxy", "token"];

/** Answers a request for anything but a watch, or throws an ApiError. The collectors finish before it returns. */
export function serve(server: Server, request: ResourceRequest): Answer {
  return admitted(server, request, () => {
    const answer = dispatch(server, request);
    runCollectors(server);
    return answer;
  });
}

export function serveWatch(server: Server, request: ResourceRequest): Watch {
  return admitted(server, request, () => ({ code: 200, watch: openWatch(server, request) })).watch;
}

function admitted<T extends { code: number }>(server: Server, request: ResourceRequest, answer: () => T): T {
  const name = request.name || (request.verb === "create" ? nameInBody(request) : "");
  try {
    checkEndpoint(request);
    server.faults.strike(request, name);
    const result = answer();
    server.log.add(request, name, result.code);
    return result;
  } catch (error) {
    server.log.add(request, name, isApiError(error) ? error.code : 500);
    throw error;
  }
}

function nameInBody({ body }: ResourceRequest): string {
  return isObject(body) && isObject(body.metadata) && typeof body.metadata.name === "string" ? body.metadata.name : "";
}

function checkEndpoint({ verb, resource, name, subresource, patchType, warnings }: ResourceRequest): void {
  const endpoint = subresource === "" ? resource : getOwn(resource.subresources, subresource);
  if (!endpoint) throw resource.custom ? notFound(resource, name) : noSuchPath();
  if (NEED_MORE_THAN_A_STORE.includes(subresource)) throw notImplemented(`${resource.plural}/${subresource}`);
  if (!endpoint.verbs.includes(verb) || (verb === "create" && name !== "" && subresource === ""))
    throw methodNotAllowed();
  if (verb === "patch" && (!patchType || (patchType === "strategic" && resource.custom))) {
    throw unsupportedPatchType(resource);
  }
  if (resource.builtIn && resource.kind.endsWith("Review")) {
    throw notImplemented(`${resource.kind}, since nobody is authenticated and RBAC is not enforced`);
  }
  const deprecation = deprecationOf(resource);
  if (deprecation) warnings.push(deprecation);
}

function dispatch(server: Server, request: ResourceRequest): Answer {
  const { verb, resource, subresource } = request;
  if (verb === "list") return { code: 200, body: list(server, request) };
  if (verb === "delete") return deleteOne(server, request);
  if (verb === "deletecollection") return deleteCollection(server, request);
  if (verb === "get") {
    refuseFutureVersion(server, requestedVersion(request));
    const object = view(resource, storedObject(server, request));
    return { code: 200, body: subresource === "scale" ? toScale(resource, object) : object };
  }
  checkWriteOptions(request);
  if (verb !== "create") return update(server, request);
  if (subresource === "eviction") return evict(server, request);
  return subresource === "binding" || resource.table === "Binding" ? bind(server, request) : create(server, request);
}
