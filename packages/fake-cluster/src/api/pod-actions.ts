import type { LabelSelector } from "@hookrig/kube-client";
import { ApiError } from "@hookrig/kube-client";
import { badRequest, labelMatcher, labelSelectorProblems } from "@hookrig/kube-client/internal";
import type { Json, KubeObject } from "@hookrig/manifests";
import { edited, Field } from "../fields/field";
import { setCondition } from "../kinds/shared/conditions";
import { PODS } from "../registry/resource";
import type { Server } from "../server";
import { type BodyType, decode, decodeMutated } from "./decode";
import { type DeleteOptions, deleteOptionsOf } from "./delete-options";
import { deleteObject } from "./deletion";
import { conflict, invalidObject } from "./errors";
import { storedObject } from "./read";
import type { Answer, ResourceRequest } from "./request";
import type { Attempt } from "./write";

const BUDGETS = "PodDisruptionBudget.policy";

const created = (): Answer => ({
  code: 201,
  body: { kind: "Status", apiVersion: "v1", metadata: {}, status: "Success", code: 201 },
});

/** What a scheduler does: a POST to `pods/NAME/binding`, or to `bindings`. */
export function beginBinding(server: Server, request: ResourceRequest): Attempt<Answer> {
  return beginAction(request, { apiVersion: "v1", kind: "Binding" }, (binding) => {
    const target = Field.of(binding).at("target");
    target.at("kind").oneOf("Node");
    target.at("name").required();
    if (target.errors.length > 0)
      throw invalidObject({ group: "", kind: "Binding" }, binding.metadata.name, target.errors);
    return () => bind(server, request, binding);
  });
}

/** A deletion that a PodDisruptionBudget may refuse. No controller refills a budget's status. */
export function beginEviction(server: Server, request: ResourceRequest): Attempt<Answer> {
  return beginAction(request, { apiVersion: "policy/v1", kind: "Eviction" }, (eviction) => {
    const options = deleteOptionsOf(request, eviction.deleteOptions as Json | undefined);
    if (request.params.dryRun !== undefined) options.dryRun = [request.params.dryRun];
    return () => evict(server, request, options);
  });
}

/** Admission sees the body alone. The Pod is first read at the commit, so an attempt is never stale. */
function beginAction(
  request: ResourceRequest,
  type: BodyType,
  commitOf: (body: KubeObject) => () => Answer,
): Attempt<Answer> {
  const written = decode(request, type, request.body, "body");
  return {
    operation: "CREATE",
    shown: () => ({ object: written }),
    prepare(mutated) {
      const object = mutated ? decodeMutated(request, type, mutated) : written;
      if (request.name !== "" && request.name !== object.metadata.name) {
        throw badRequest(`name in URL does not match name in ${type.kind} object`);
      }
      return { shown: () => ({ object }), commit: commitOf(object) };
    },
    isStale: () => false,
  };
}

function bind(server: Server, request: ResourceRequest, binding: KubeObject): Answer {
  const { name } = binding.metadata;
  const pod = storedObject(server, { ...request, resource: server.registry.resolve("v1", "Pod"), name });
  const refuse = (cause: string) => conflict({ group: "", plural: "pods/binding" }, name, `pod ${name} ${cause}`);
  const spec = Field.of(pod).at("spec");
  if (pod.metadata.deletionTimestamp) throw refuse("is being deleted, cannot be assigned to a host");
  if (spec.at("nodeName").exists) throw refuse(`is already assigned to node "${spec.at("nodeName").text}"`);
  if (!spec.at("schedulingGates").isEmpty) throw refuse("has non-empty .spec.schedulingGates");
  const bound = edited(pod, (draft) => {
    draft.ensure("spec").set("nodeName", Field.of(binding).at("target.name").text);
    for (const [key, value] of Object.entries(binding.metadata.annotations ?? {})) {
      draft.ensure("metadata.annotations").set(key, value);
    }
    setCondition(draft, server, { type: "PodScheduled", status: "True", lastProbeTime: null });
  });
  if (request.params.dryRun === undefined) server.save(PODS, bound);
  return created();
}

function evict(server: Server, request: ResourceRequest, options: DeleteOptions): Answer {
  const pod = storedObject(server, request);
  const budget = budgetToCharge(server, pod);
  const status = budget && Field.of(budget).at("status");
  const allowed = status?.at("disruptionsAllowed").number ?? 0;
  if (budget && allowed <= 0) {
    const needs = `needs ${status?.at("desiredHealthy").number ?? 0} healthy pods and has ${status?.at("currentHealthy").number ?? 0} currently`;
    throw new ApiError({
      code: 429,
      reason: "TooManyRequests",
      message: "Cannot evict pod as it would violate the pod's disruption budget.",
      details: {
        causes: [{ reason: "DisruptionBudget", message: `The disruption budget ${budget.metadata.name} ${needs}` }],
      },
    });
  }
  deleteObject(server, request.resource, pod, options);
  if (budget && !options.dryRun?.length) {
    const charged = edited(budget, (draft) => {
      draft.ensure("status").set("disruptionsAllowed", allowed - 1);
      draft.ensure("status.disruptedPods").set(pod.metadata.name, server.timestamp());
    });
    server.save(BUDGETS, charged);
  }
  return created();
}

function budgetToCharge({ store }: Server, pod: KubeObject): KubeObject | undefined {
  const status = Field.of(pod).at("status");
  if (pod.metadata.deletionTimestamp || ["Pending", "Succeeded", "Failed"].includes(status.at("phase").text)) return;
  const [budget, another] = store.all(BUDGETS, pod.metadata.namespace).filter((candidate) => {
    const selector = Field.of(candidate).at("spec.selector").value as LabelSelector;
    return labelSelectorProblems(selector).length === 0 && labelMatcher(selector)(pod.metadata.labels);
  });
  if (another) {
    const message = "This pod has more than one PodDisruptionBudget, which the eviction subresource does not support.";
    throw new ApiError({ code: 500, message });
  }
  const isReady = status
    .each("conditions")
    .some((one) => one.at("type").text === "Ready" && one.at("status").text === "True");
  if (!budget || isReady) return budget;
  // A Pod that is not ready goes for free while the others suffice.
  const root = Field.of(budget);
  const desired = root.at("status.desiredHealthy").number ?? 0;
  const suffice = desired > 0 && (root.at("status.currentHealthy").number ?? 0) >= desired;
  return suffice || root.at("spec.unhealthyPodEvictionPolicy").text === "AlwaysAllow" ? undefined : budget;
}
