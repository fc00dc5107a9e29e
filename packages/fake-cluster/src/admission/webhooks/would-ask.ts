import { isApiError } from "@hookrig/kube-client";
import { toJson } from "@hookrig/manifests/internal";
import type { AdmissionRequest } from "../../api/admission";
import { Field } from "../../fields/field";
import type { Server } from "../../server";
import { ADMISSION_GROUP } from "../applies";
import { match } from "../matching";
import { matchesConditions } from "../policies/index";
import { reviewRequest } from "../review-request";
import { readWebhook } from "./configurations";

/** Whether a webhook that need not be stored is about this write. One that cannot be ruled out is. */
export function wouldAsk(server: Server, asked: AdmissionRequest, entry: object): boolean {
  if (asked.request.resource.group === ADMISSION_GROUP) return false;
  const webhook = readWebhook(Field.of(toJson(entry, "webhook") as object));
  try {
    const target = match(server, asked, webhook);
    if (!target || !webhook.matchConditions) return target !== undefined;
    return matchesConditions(server, webhook.matchConditions, reviewRequest(asked, target)) !== false;
  } catch (error) {
    if (isApiError(error)) return true;
    throw error;
  }
}
