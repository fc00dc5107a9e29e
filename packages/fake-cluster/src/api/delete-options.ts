import type { PropagationPolicy } from "@hookrig/kube-client";
import { badRequest } from "@hookrig/kube-client/internal";
import type { Json } from "@hookrig/manifests";
import { isObject } from "@hookrig/manifests/internal";
import { invalid, notSupported } from "../fields/errors";
import { builtInShape, decodeObject } from "../typed/index";
import { dryRunErrors, integerParam, refuseOptions } from "./options";
import { isSet, type ResourceRequest } from "./request";

export interface DeleteOptions {
  propagationPolicy?: PropagationPolicy | undefined;
  /** The older way to ask for Orphan or Background. */
  orphanDependents?: boolean | undefined;
  gracePeriodSeconds?: number | undefined;
  preconditions?: { uid?: string; resourceVersion?: string } | undefined;
  dryRun?: string[] | undefined;
}

const POLICIES = ["Foreground", "Background", "Orphan"];

export function deleteOptionsOf(request: ResourceRequest, body: Json | undefined): DeleteOptions {
  const options = readDeleteOptions(request, body);
  checkDeleteOptions(options);
  return options;
}

/** From the body if there is one, and else from the parameters. */
export function readDeleteOptions(request: ResourceRequest, body: Json | undefined): DeleteOptions {
  return body === undefined || body === null ? fromParams(request) : fromBody(body);
}

export function checkDeleteOptions(options: DeleteOptions): void {
  const { propagationPolicy, orphanDependents, dryRun = [] } = options;
  const errors = dryRunErrors(dryRun);
  if (propagationPolicy !== undefined && orphanDependents !== undefined) {
    errors.push(
      invalid("propagationPolicy", propagationPolicy, "orphanDependents and deletionPropagation cannot be both set"),
    );
  }
  if (propagationPolicy !== undefined && !POLICIES.includes(propagationPolicy)) {
    errors.push(notSupported("propagationPolicy", propagationPolicy, [...POLICIES, "nil"]));
  }
  refuseOptions("DeleteOptions", errors);
}

function fromParams(request: ResourceRequest): DeleteOptions {
  const { propagationPolicy, orphanDependents, dryRun, uid, resourceVersion } = request.params;
  return {
    propagationPolicy: propagationPolicy as PropagationPolicy | undefined,
    orphanDependents: orphanDependents === undefined ? undefined : isSet(orphanDependents),
    gracePeriodSeconds: integerParam(request, "gracePeriodSeconds"),
    preconditions: request.verb === "delete" ? { uid, resourceVersion } : undefined,
    dryRun: dryRun === undefined ? undefined : [dryRun],
  };
}

function fromBody(body: Json): DeleteOptions {
  if (!isObject(body) || (body.kind || "DeleteOptions") !== "DeleteOptions") {
    throw badRequest("the body of a delete must be a DeleteOptions object");
  }
  return decodeObject(body, builtInShape("v1", "DeleteOptions"), { source: "body", fieldValidation: "Ignore" }).object;
}
