import { isApiError } from "@hookrig/kube-client";
import { getOwn, isObject } from "@hookrig/manifests/internal";
import { runCollectors } from "../collectors/run";
import { type Eventually, isPromise } from "../eventually";
import { observeUse } from "../observer";
import type { Server } from "../server";
import { openWatch } from "../watch/open";
import type { Watch } from "../watch/watch";
import { dispatch } from "./dispatch";
import { methodNotAllowed, noSuchPath, notFound, notImplemented } from "./errors";
import { unsupportedPatchType } from "./patch";
import type { Answer, ResourceRequest } from "./request";
import { deprecationOf } from "./warnings";

const NEED_MORE_THAN_A_STORE = ["log", "exec", "attach", "portforward", "proxy"];

/**
 * Answers a request for anything but a watch, or throws an ApiError. The collectors finish before it answers.
 * Only a write that waits for admission gives a promise.
 */
export function serve(server: Server, request: ResourceRequest): Eventually<Answer> {
  const name = receive(server, request);
  try {
    const answer = dispatch(server, request);
    runCollectors(server);
    if (!isPromise(answer)) return answered(server, request, name, answer);
    return answer.then(
      (late) => answered(server, request, name, late),
      (error) => failed(server, request, name, error),
    );
  } catch (error) {
    return failed(server, request, name, error);
  }
}

export function serveWatch(server: Server, request: ResourceRequest): Watch {
  const name = receive(server, request);
  try {
    return answered(server, request, name, { code: 200, watch: openWatch(server, request) }).watch;
  } catch (error) {
    return failed(server, request, name, error);
  }
}

/** For a request that was refused before it could be served. */
export function logRefusal({ log }: Server, request: ResourceRequest, error: unknown): void {
  log.add(request, nameOf(request), isApiError(error) ? error.code : 500);
}

/** Refuses what is not served, or is to fail. Gives the name that the request is logged under. */
function receive(server: Server, request: ResourceRequest): string {
  const name = nameOf(request);
  try {
    checkEndpoint(request);
    server.faults.strike(request, name);
    if (server.observer) {
      const isWrite = ["create", "update", "patch"].includes(request.verb);
      observeUse(server, request.resource, { namespace: request.namespace, name, isWrite });
    }
    return name;
  } catch (error) {
    return failed(server, request, name, error);
  }
}

function answered<T extends { code: number }>({ log }: Server, request: ResourceRequest, name: string, answer: T): T {
  log.add(request, name, answer.code);
  return answer;
}

function failed({ log }: Server, request: ResourceRequest, name: string, error: unknown): never {
  log.add(request, name, isApiError(error) ? error.code : 500);
  throw error;
}

function nameOf({ verb, name, body }: ResourceRequest): string {
  if (name !== "" || verb !== "create") return name;
  return isObject(body) && isObject(body.metadata) && typeof body.metadata.name === "string" ? body.metadata.name : "";
}

function checkEndpoint({ verb, resource, name, subresource, patchType, warnings }: ResourceRequest): void {
  const endpoint = subresource === "" ? resource : getOwn(resource.subresources, subresource);
  if (!endpoint) throw resource.custom ? notFound(resource, name) : noSuchPath();
  // What can only be created has no path of its own.
  if (name !== "" && subresource === "" && resource.verbs.every((served) => served === "create")) throw noSuchPath();
  if (NEED_MORE_THAN_A_STORE.includes(subresource)) throw notImplemented(`${resource.plural}/${subresource}`);
  if (!endpoint.verbs.includes(verb) || (verb === "create" && name !== "" && subresource === ""))
    throw methodNotAllowed();
  if (verb === "patch" && (!patchType || (patchType === "strategic" && resource.custom))) {
    throw unsupportedPatchType(resource);
  }
  const deprecation = deprecationOf(resource);
  if (deprecation) warnings.push(deprecation);
}
