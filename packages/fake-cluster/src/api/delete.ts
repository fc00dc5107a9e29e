import { isApiError } from "@hookrig/kube-client";
import { andThen, type Eventually, perform, type Steps, settled } from "../eventually";
import { strategyOf } from "../kinds/index";
import { converted, converting } from "../registry/conversions";
import { needsWebhook, view } from "../registry/view";
import type { Server } from "../server";
import { type DeleteOptions, deleteOptionsOf } from "./delete-options";
import { checkPreconditions, commitDeletion, type Deletion, policyOf, prepareDeletion } from "./deletion";
import { detailsOf, refused } from "./errors";
import { hasChanged, list, storedObject } from "./read";
import type { Answer, ResourceRequest } from "./request";
import { write } from "./write";

export function deleteOne(server: Server, request: ResourceRequest): Eventually<Answer> {
  const { resource, name } = request;
  const options = deleteOptionsOf(request, request.body);
  const refusal = strategyOf(resource).whyUndeletable?.(name);
  if (refusal) throw refused(resource, name, refusal);
  return andThen(deleteNamed(server, request, request, options), ({ object, isGone }) => {
    warnOfOrphans(request, options);
    if (!isGone || resource.deleteReturns === "object") {
      const code = !isGone && options.orphanDependents === false ? 202 : 200;
      return converted(resource, (): Answer => ({ code, body: view(resource, object) }));
    }
    const details = { ...detailsOf(resource, name), uid: object.metadata.uid };
    return { code: 200, body: { kind: "Status", apiVersion: "v1", metadata: {}, status: "Success", details } };
  });
}

export function deleteCollection(server: Server, request: ResourceRequest): Eventually<Answer> {
  return perform(deleteEach(server, request));
}

/** The first refusal ends it, and what has gone by then stays gone. */
function* deleteEach(server: Server, request: ResourceRequest): Steps<Answer> {
  const options = deleteOptionsOf(request, request.body);
  const found = yield* converting(() => list(server, request));
  for (const object of found.items) checkPreconditions(request.resource, object, options);
  for (const { metadata } of found.items) {
    try {
      yield* settled(
        deleteNamed(server, request, { namespace: metadata.namespace ?? "", name: metadata.name }, options),
      );
    } catch (error) {
      if (!isApiError(error, "NotFound")) throw error;
    }
  }
  if (found.items.length > 0) warnOfOrphans(request, options);
  return { code: 200, body: found };
}

function deleteNamed(
  server: Server,
  request: ResourceRequest,
  { namespace, name }: Pick<ResourceRequest, "namespace" | "name">,
  given: DeleteOptions,
): Eventually<Deletion> {
  const { resource } = request;
  let options = given;
  return write(server, request, () => {
    const stored = storedObject(server, { resource, namespace, name });
    // The real server reads the object first, in the version of the request.
    if (resource.conversions) view(resource, stored);
    const deletion = prepareDeletion(server, resource, stored, options);
    // Where contents go too, a later try must not hit a successor of the same name.
    if (strategyOf(resource).onDelete) {
      options = { ...given, preconditions: { ...given.preconditions, uid: stored.metadata.uid } };
    }
    // Without its conversion webhook, an object can still be deleted in any version.
    const isShownAsStored = !resource.conversions && needsWebhook(resource, stored);
    const shown = () => ({ oldObject: isShownAsStored ? stored : view(resource, stored) });
    return {
      operation: "DELETE",
      dryRun: deletion.isDry,
      deleteOptions: optionsShown(options, request.verb === "delete" ? deletion.grace : undefined),
      asksNobody: deletion.isUnderWay,
      shown,
      prepare: () => ({ shown, commit: () => commitDeletion(server, resource, deletion) }),
      isStale: () => hasChanged(server, resource, stored),
    };
  });
}

/** Admission sees the grace period that the server has settled on. Parameters that name no precondition make none. */
function optionsShown(options: DeleteOptions, gracePeriodSeconds = options.gracePeriodSeconds): DeleteOptions {
  const { uid, resourceVersion } = options.preconditions ?? {};
  const preconditions = uid === undefined && resourceVersion === undefined ? undefined : options.preconditions;
  return { ...options, gracePeriodSeconds, preconditions };
}

function warnOfOrphans({ resource, warnings }: ResourceRequest, options: DeleteOptions): void {
  const { orphanWarning } = strategyOf(resource);
  if (orphanWarning && !policyOf(options)) warnings.push(orphanWarning);
}
