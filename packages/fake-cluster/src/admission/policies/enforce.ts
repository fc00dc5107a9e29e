import { ApiError, isApiError } from "@hookrig/kube-client";
import type { Json, JsonObject, KubeObject } from "@hookrig/manifests";
import type { AdmissionRequest } from "../../api/admission";
import { detailsOf, NAMESPACE_RESOURCE, notFound, refused } from "../../api/errors";
import { withConversions } from "../../conversion/index";
import type { Steps } from "../../eventually";
import { Field } from "../../fields/field";
import { asJson } from "../../json";
import { converting } from "../../registry/conversions";
import { NAMESPACES } from "../../registry/resource";
import { view } from "../../registry/view";
import type { Server } from "../../server";
import { criteriaOf, match, namespaceNamed } from "../matching";
import { reviewRequest } from "../review-request";
import { askedAs, type Target } from "../targets";
import { type BoundPolicy, boundPolicies } from "./bound-policies";
import { compilePolicy } from "./compile-policy";
import { type Failure, judge } from "./judge";
import { findParams, paramResource, unknownParamKind } from "./params";
import { POLICIES, POLICY_BINDINGS } from "./tables";

const CODES: Record<string, number> = { Forbidden: 403, Unauthorized: 401, RequestEntityTooLarge: 413 };

interface Denial {
  message: string;
  reason?: string | undefined;
}

/** Runs every policy, for its warnings, and throws the first denial. They go by name, where the server has no order. */
export function* enforcePolicies(server: Server, asked: AdmissionRequest): Steps<void> {
  if (isExempt(asked)) return;
  const denials: Denial[] = [];
  for (const bound of boundPolicies(server)) denials.push(...(yield* denialsOf(server, asked, bound)));
  if (!denials[0]) return;
  const error = refusal(asked, denials[0]);
  if (!server.onPolicyRefusal) throw error;
  server.onPolicyRefusal(error.message);
}

/** No policy can keep a policy from being mended, or a user from asking what they may do. */
function isExempt({ request: { resource } }: AdmissionRequest): boolean {
  const isReview = resource.builtIn && /^(authentication|authorization)\.k8s\.io$/.test(resource.group);
  return isReview || resource.table === POLICIES || resource.table === POLICY_BINDINGS;
}

function* denialsOf(server: Server, asked: AdmissionRequest, { policy, bindings }: BoundPolicy): Steps<Denial[]> {
  const spec = Field.of(policy).at("spec");
  const forgives = spec.at("failurePolicy").text === "Ignore";
  const title = `ValidatingAdmissionPolicy '${policy.metadata.name}'`;
  const misconfigured = (who: string, part: string, problem: string): Denial[] =>
    forgives ? [] : [{ message: `${who} denied request: failed to configure ${part}: ${problem}` }];

  const target = matchResources(server, asked, spec.at("matchConstraints"));
  if (!target) return [];
  if (typeof target === "string") return misconfigured(title, "policy", target);
  const paramKind = spec.at("paramKind");
  if (paramKind.exists && !paramResource(server, paramKind))
    return misconfigured(title, "policy", unknownParamKind(paramKind));

  const denials: Denial[] = [];
  for (const binding of bindings) {
    const who = `${title} with binding '${binding.metadata.name}'`;
    const failures = yield* failuresUnder(server, asked, { policy, binding, target });
    if (typeof failures === "string") {
      denials.push(...misconfigured(who, "binding", failures));
      continue;
    }
    const actions = Field.of(binding)
      .each("spec.validationActions")
      .map(({ text }) => text);
    for (const { kind, message, reason } of failures) {
      if (forgives && kind !== "violation") continue;
      if (kind === "annotationError" || actions.includes("Deny"))
        denials.push({ message: `${who} denied request: ${message}`, reason });
      // A header cannot hold a line break, so the server drops such a warning.
      else if (actions.includes("Warn") && !/\p{Control}/u.test(message))
        asked.request.warnings.push(`Validation failed for ${who}: ${message}`);
    }
  }
  return denials;
}

/** The version in which the request matches, if it does, or why that cannot be told. */
function matchResources(server: Server, asked: AdmissionRequest, resources: Field): Target | string | undefined {
  try {
    return match(server, asked, criteriaOf(resources));
  } catch (error) {
    if (isApiError(error)) return error.message;
    throw error;
  }
}

interface Application {
  policy: KubeObject;
  binding: KubeObject;
  target: Target;
}

/** What the policy has against the request under this binding, or what is wrong with the binding. */
function* failuresUnder(server: Server, asked: AdmissionRequest, applied: Application): Steps<Failure[] | string> {
  const { policy, binding, target } = applied;
  const spec = Field.of(binding).at("spec");
  const matched = matchResources(server, asked, spec.at("matchResources"));
  if (typeof matched !== "object") return matched ?? [];
  server.policyJudgements++;
  const resource = paramResource(server, Field.of(policy).at("spec.paramKind"));
  const reference = spec.at("paramRef");
  const found = resource && reference.exists ? findParams(server, resource, reference, asked.namespace) : undefined;
  if (typeof found === "string") return found;
  if (found?.length === 0) return [];
  let request: JsonObject;
  let allParams: Json[] = [null];
  try {
    const shown = resource?.custom?.convertsByWebhook ? withConversions(server, resource) : resource;
    if (shown && found) allParams = yield* converting(() => found.map((one) => asJson(view(shown, one))));
    request = reviewRequest(yield* askedAs(asked, target), target);
  } catch (error) {
    if (isApiError(error)) return `failed to convert object version: ${error.message}`;
    throw error;
  }
  const namespace = namespaceOf(server, asked);
  return allParams.flatMap((params) => judge(server, compilePolicy(policy), { request, params, namespace }));
}

function namespaceOf(server: Server, { request, namespace }: AdmissionRequest): JsonObject | null {
  if (namespace === "" || request.resource.table === NAMESPACES) return null;
  const found = namespaceNamed(server, namespace);
  if (!found) throw notFound(NAMESPACE_RESOURCE, namespace);
  return asJson(found);
}

function refusal({ request: { resource }, name, object }: AdmissionRequest, denial: Denial): ApiError {
  const shownName = name || object?.metadata.name || object?.metadata.generateName || "Unknown";
  const reason = denial.reason || "Invalid";
  return new ApiError({
    code: CODES[reason] ?? 422,
    reason,
    message: refused(resource, shownName, denial.message).message,
    details: { ...detailsOf(resource, shownName), causes: [{ message: denial.message }] },
  });
}
