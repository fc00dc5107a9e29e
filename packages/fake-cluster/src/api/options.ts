import { badRequest } from "@hookrig/kube-client/internal";
import { type FieldError, forbidden, notSupported, required, tooLong } from "../fields/errors";
import { invalidObject } from "./errors";
import type { ResourceRequest } from "./request";

const FIELD_VALIDATIONS = ["", "Ignore", "Strict", "Warn"];
const OPTIONS_KINDS: Record<string, string> = {
  create: "CreateOptions",
  update: "UpdateOptions",
  patch: "PatchOptions",
};

export function refuseOptions(kind: string, errors: FieldError[]): void {
  if (errors.length > 0) throw invalidObject({ group: "meta.k8s.io", kind }, "", errors);
}

export function dryRunErrors(values: readonly unknown[]): FieldError[] {
  return values.every((value) => value === "All") ? [] : [notSupported("dryRun", values, ["All"])];
}

export function checkWriteOptions({ verb, patchType, params }: ResourceRequest): void {
  const { dryRun, fieldManager = "", fieldValidation = "", force } = params;
  const errors: FieldError[] = [];
  if (patchType === "apply" && fieldManager === "")
    errors.push(required("fieldManager", "is required for apply patch"));
  if (verb === "patch" && patchType !== "apply" && force !== undefined) {
    errors.push(forbidden("force", "may not be specified for non-apply patch"));
  }
  if (fieldManager.length > 128) errors.push(tooLong("fieldManager", 128));
  if (dryRun !== undefined) errors.push(...dryRunErrors([dryRun]));
  if (!FIELD_VALIDATIONS.includes(fieldValidation)) {
    errors.push(notSupported("fieldValidation", fieldValidation, FIELD_VALIDATIONS));
  }
  refuseOptions(OPTIONS_KINDS[verb] ?? "", errors);
}

/** For a list or a watch. */
export function checkListOptions({ verb, params }: ResourceRequest): void {
  const { resourceVersion, resourceVersionMatch: match, sendInitialEvents } = params;
  const errors: FieldError[] = [];
  const forbid = (detail: string) => errors.push(forbidden("resourceVersionMatch", detail));
  const matches = verb === "watch" ? ["NotOlderThan"] : ["Exact", "NotOlderThan", ""];
  if (verb === "watch") {
    if (sendInitialEvents !== undefined && match !== "NotOlderThan") {
      forbid("sendInitialEvents requires setting resourceVersionMatch to NotOlderThan");
    }
    if (match && sendInitialEvents === undefined) {
      forbid("resourceVersionMatch is forbidden for watch unless sendInitialEvents is provided");
    }
  } else {
    if (match && !resourceVersion) forbid("resourceVersionMatch is forbidden unless resourceVersion is provided");
    if (match === "Exact" && resourceVersion === "0") {
      forbid('resourceVersionMatch "exact" is forbidden for resourceVersion "0"');
    }
    if (sendInitialEvents !== undefined) {
      errors.push(forbidden("sendInitialEvents", "sendInitialEvents is forbidden for list"));
    }
  }
  if (match && params.continue) forbid("resourceVersionMatch is forbidden when continue is provided");
  if (match && !matches.includes(match)) errors.push(notSupported("resourceVersionMatch", match, matches));
  refuseOptions("ListOptions", errors);
}

export function integerParam({ params }: ResourceRequest, name: string): number | undefined {
  const text = params[name];
  if (text === undefined || text === "") return undefined;
  if (/^[-+]?\d{1,18}$/.test(text)) return Number(text);
  throw badRequest(`the parameter ${name} must be a whole number, but is ${JSON.stringify(text)}`);
}
