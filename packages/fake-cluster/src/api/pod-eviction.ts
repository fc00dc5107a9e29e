import { ApiError } from "@hookrig/kube-client";
import type { KubeObject } from "@hookrig/manifests";
import { deepEqual } from "@hookrig/manifests/internal";
import { edited, Field } from "../fields/field";
import { setCondition } from "../kinds/shared/conditions";
import { selects } from "../kinds/shared/field-checks/selectors";
import type { Server } from "../server";
import { checkDeleteOptions, type DeleteOptions } from "./delete-options";
import { checkPreconditions, deleteObject } from "./deletion";
import { refused } from "./errors";
import { storedObject } from "./read";
import type { ResourceRequest } from "./request";

const BUDGETS = "PodDisruptionBudget.policy";

/** Past this many evictions that its controller has not confirmed, a budget allows no more. */
const MOST_UNCONFIRMED = 2000;

/** A deletion that a PodDisruptionBudget may refuse. No controller refills a budget's status. */
export function evict(server: Server, request: ResourceRequest, options: DeleteOptions): void {
  const { resource } = request;
  const pod = storedObject(server, request);
  const isDry = Boolean(options.dryRun?.length);
  const budget = budgetToCharge(server, pod);
  if (budget) checkAllowance(server, budget);
  if (budget && !isDry) server.save(BUDGETS, charged(server, budget, pod));
  checkPreconditions(resource, pod, options);
  const why = { reason: "EvictionByEvictionAPI", message: "Eviction API: evicting" };
  const marked = edited(pod, (draft) =>
    setCondition(draft, server, { type: "DisruptionTarget", status: "True", lastProbeTime: null, ...why }),
  );
  if (!isDry && !deepEqual(marked, pod)) server.save(resource.table, marked);
  // This late, as on the real server: a refused eviction has used up its allowance.
  checkDeleteOptions(options);
  deleteObject(server, resource, storedObject(server, request), { ...options, preconditions: undefined });
}

function budgetToCharge({ store }: Server, pod: KubeObject): KubeObject | undefined {
  const status = Field.of(pod).at("status");
  if (pod.metadata.deletionTimestamp || ["Pending", "Succeeded", "Failed"].includes(status.at("phase").text)) return;
  const [budget, another] = store
    .all(BUDGETS, pod.metadata.namespace)
    .filter((candidate) => selects(Field.of(candidate).at("spec.selector"), Field.of(pod).at("metadata.labels")));
  if (another) {
    const message = "This pod has more than one PodDisruptionBudget, which the eviction subresource does not support.";
    throw new ApiError({ code: 500, message });
  }
  const readiness = status.each("conditions").find((one) => one.at("type").text === "Ready");
  if (!budget || readiness?.at("status").text === "True") return budget;
  // A Pod that is not ready goes for free while the others suffice.
  const root = Field.of(budget);
  const desired = root.at("status.desiredHealthy").number ?? 0;
  const suffice = desired > 0 && (root.at("status.currentHealthy").number ?? 0) >= desired;
  return suffice || root.at("spec.unhealthyPodEvictionPolicy").text === "AlwaysAllow" ? undefined : budget;
}

function checkAllowance(server: Server, budget: KubeObject): void {
  const { name, generation = 0 } = budget.metadata;
  const status = Field.of(budget).at("status");
  const count = (key: string) => status.at(key).number ?? 0;
  const violation = (cause: string, retry?: { retryAfterSeconds: number }) =>
    new ApiError({
      code: 429,
      reason: "TooManyRequests",
      message: "Cannot evict pod as it would violate the pod's disruption budget.",
      details: {
        causes: [{ reason: "DisruptionBudget", message: `The disruption budget ${name} ${cause}` }],
        ...retry,
      },
    });
  // A fixture need not say that its controller has seen it.
  const isSeen =
    count("observedGeneration") >= generation || (server.isFixture(budget) && !count("observedGeneration"));
  if (!isSeen) throw violation("is still being processed by the server.", { retryAfterSeconds: 10 });
  const refuse = (cause: string) => refused({ group: "policy", plural: "poddisruptionbudget" }, name, cause);
  if (count("disruptionsAllowed") < 0) throw refuse("pdb disruptions allowed is negative");
  if (status.at("disruptedPods").keys.length > MOST_UNCONFIRMED)
    throw refuse("DisruptedPods map too big - too many evictions not confirmed by PDB controller");
  if (count("disruptionsAllowed") === 0)
    throw violation(`needs ${count("desiredHealthy")} healthy pods and has ${count("currentHealthy")} currently`);
}

function charged(server: Server, budget: KubeObject, pod: KubeObject): KubeObject {
  return edited(budget, (draft) => {
    const status = draft.ensure("status");
    const left = (status.at("disruptionsAllowed").number ?? 0) - 1;
    status.set("disruptionsAllowed", left).ensure("disruptedPods").set(pod.metadata.name, server.timestamp());
    if (left > 0) return;
    const observedGeneration = status.at("observedGeneration").number;
    const why = { reason: "InsufficientPods", message: "", ...(observedGeneration ? { observedGeneration } : {}) };
    setCondition(draft, server, { type: "DisruptionAllowed", status: "False", ...why });
  });
}
