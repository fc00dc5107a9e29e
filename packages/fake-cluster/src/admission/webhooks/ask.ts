import { badRequest } from "@hookrig/kube-client/internal";
import type { JsonObject } from "@hookrig/manifests";
import { quote } from "@hookrig/manifests/internal";
import { internalError } from "../../api/errors";
import { type Steps, settled } from "../../eventually";
import { callWebhook } from "../../webhook-client/call";
import { CallFailure } from "../../webhook-client/failure";
import { reviewRequest } from "../review-request";
import type { Invocation } from "./invocation";
import { denialOf, operationsOf, responseIn } from "./response";

const REVIEW_VERSIONS = ["v1", "v1beta1"];

/** Gives the operations of a mutating webhook's patch. Throws the ApiError of a denial, or of a failure that counts. */
export function* ask(invocation: Invocation, uid: string, isMutating: boolean): Steps<JsonObject[]> {
  const { webhook, asked } = invocation;
  if (asked.dryRun && webhook.hasSideEffects) {
    throw badRequest(`admission webhook ${quote(webhook.name)} does not support dry run`);
  }
  try {
    return yield* exchange(invocation, uid, isMutating);
  } catch (error) {
    if (!(error instanceof CallFailure)) throw error;
    if (webhook.ignoresFailure) return ignore(invocation, error);
    const failure = internalError(`failed calling webhook ${quote(webhook.name)}: ${error.message}`);
    throw Object.assign(failure, error.cause !== undefined && { cause: error.cause });
  }
}

/** The real server has a log for this. */
function ignore({ webhook: { title }, endpoint }: Invocation, { message }: CallFailure): JsonObject[] {
  if ("handler" in endpoint && endpoint.isOperator) return [];
  const subject = `${title} failed, and failurePolicy: Ignore lets writes go on without it`;
  endpoint.services.tellUnserved(`${subject}: ${message}`, subject);
  return [];
}

function* exchange(
  { webhook, endpoint, target, asked }: Invocation,
  uid: string,
  isMutating: boolean,
): Steps<JsonObject[]> {
  const version = webhook.reviewVersions.find((one) => REVIEW_VERSIONS.includes(one));
  if (!version) {
    throw new CallFailure(
      "could not create admission objects: webhook does not accept known AdmissionReview versions (v1, v1beta1)",
    );
  }
  const type = { kind: "AdmissionReview", apiVersion: `admission.k8s.io/${version}` };
  const review = { ...type, request: { uid, ...reviewRequest(asked, target) } };
  let answer: JsonObject;
  try {
    answer = yield* settled(callWebhook(endpoint, review, webhook.timeoutSeconds));
  } catch (error) {
    throw error instanceof CallFailure ? error.within("failed to call webhook") : error;
  }
  const response = responseIn(answer, { ...type, uid, isMutating });
  for (const text of response.warnings) if (text !== "") asked.request.warnings.push(text);
  if (!response.allowed) throw denialOf(webhook.name, response.status);
  return operationsOf(response);
}
