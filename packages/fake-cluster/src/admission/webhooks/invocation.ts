import { isApiError } from "@hookrig/kube-client";
import type { AdmissionRequest } from "../../api/admission";
import { internalError, refused } from "../../api/errors";
import type { Steps } from "../../eventually";
import type { Server } from "../../server";
import { type Endpoint, endpointOf, howToServe } from "../../webhook-client/endpoint";
import { match } from "../matching";
import { matchesConditions } from "../policies/index";
import { reviewRequest } from "../review-request";
import { askedAs, type Target } from "../targets";
import type { Webhook } from "./configurations";

/** A call that is due. */
export interface Invocation {
  webhook: Webhook;
  endpoint: Endpoint;
  target: Target;
  /** Its objects are in the target's version. */
  asked: AdmissionRequest;
}

/** Nothing if the webhook is not about this request, or if nobody here serves it. */
export function* invocationOf(
  server: Server,
  webhook: Webhook,
  request: AdmissionRequest,
): Steps<Invocation | undefined> {
  let target: Target | undefined;
  try {
    target = match(server, request, webhook);
  } catch (error) {
    if (!isApiError(error)) throw error;
    if (!endpointOf(server.webhookServices, webhook.clientConfig)) return passOver(server, webhook);
    const [slip] = webhook.selectorSlips;
    throw slip ? internalError(`${webhook.title} has a selector that cannot be tested. Correct ${slip}`) : error;
  }
  if (!target) return undefined;
  const endpoint = endpointOf(server.webhookServices, webhook.clientConfig);
  if (!endpoint) return passOver(server, webhook);
  const asked = yield* askedAs(request, target);
  return meetsConditions(server, webhook, asked, target) ? { webhook, endpoint, target, asked } : undefined;
}

function meetsConditions(server: Server, webhook: Webhook, asked: AdmissionRequest, target: Target): boolean {
  if (!webhook.matchConditions) return true;
  const verdict = matchesConditions(server, webhook.matchConditions, reviewRequest(asked, target));
  if (typeof verdict === "boolean") return verdict;
  if (webhook.ignoresFailure) return false;
  throw refused(asked.request.resource, asked.name, verdict.error);
}

function passOver({ webhookServices }: Server, { title, clientConfig }: Webhook): undefined {
  webhookServices.tellUnserved(`${title} is passed over, and writes go on without it. ${howToServe(clientConfig)}`);
  return undefined;
}
