import { beginReview } from "../auth/reviews/index";
import { withAccessChecks } from "../auth/write-checks";
import { withConversions } from "../conversion/index";
import type { Eventually } from "../eventually";
import { converted } from "../registry/conversions";
import { view } from "../registry/view";
import type { Server } from "../server";
import { beginCreate } from "./create";
import { deleteCollection, deleteOne } from "./delete";
import { checkWriteOptions } from "./options";
import { beginBinding, beginEviction } from "./pod-actions";
import { list, refuseFutureVersion, requestedVersion, storedObject } from "./read";
import type { Answer, ResourceRequest } from "./request";
import { toScale } from "./scale";
import { beginUpdate } from "./update";
import { type Attempt, write } from "./write";

/** Carries out a request that has been let in, by its verb. */
export function dispatch(server: Server, given: ResourceRequest): Eventually<Answer> {
  const { verb, resource } = given;
  const request = resource.custom?.convertsByWebhook
    ? { ...given, resource: withConversions(server, resource) }
    : given;
  if (verb === "list") return converted(request.resource, () => ({ code: 200, body: list(server, request) }));
  if (verb === "get") return converted(request.resource, () => get(server, request));
  if (verb === "delete") return deleteOne(server, request);
  if (verb === "deletecollection") return deleteCollection(server, request);
  checkWriteOptions(request);
  return write(server, request, () => withAccessChecks(server, request, begin(server, request)));
}

function get(server: Server, request: ResourceRequest): Answer {
  const { resource, subresource } = request;
  refuseFutureVersion(server, requestedVersion(request));
  const object = view(resource, storedObject(server, request));
  return { code: 200, body: subresource === "scale" ? toScale(resource, object) : object };
}

function begin(server: Server, request: ResourceRequest): Attempt<Answer> {
  const { verb, resource, subresource } = request;
  if (verb !== "create") return beginUpdate(server, request);
  if (subresource === "token" || (resource.builtIn && resource.kind.endsWith("Review")))
    return beginReview(server, request);
  if (subresource === "eviction") return beginEviction(server, request);
  const isBinding = subresource === "binding" || resource.table === "Binding";
  return isBinding ? beginBinding(server, request) : beginCreate(server, request);
}
