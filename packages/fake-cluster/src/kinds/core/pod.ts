import type { JsonObject } from "@hookrig/manifests";
import type { Field } from "../../fields/field";
import { setCondition } from "../shared/conditions";
import { ipProblems } from "../shared/field-checks/addresses";
import { compareAmounts } from "../shared/field-checks/amounts";
import { checkPodSpec } from "../shared/pod-spec/checks";
import { checkContainer } from "../shared/pod-spec/container-checks";
import { containersOf, defaultPodSpec } from "../shared/pod-spec/defaults";
import type { Strategy } from "../strategy";
import { checkPodUpdate } from "./pod-update-checks";

function qosClassOf(spec: Field): string {
  const holders = spec.at("resources").isEmpty ? containersOf(spec) : [spec];
  const pairs = holders.flatMap((container) =>
    ["cpu", "memory"].map(
      (name) => [container.at("resources.requests").key(name), container.at("resources.limits").key(name)] as const,
    ),
  );
  if (pairs.flat().every((amount) => compareAmounts(amount, 0) <= 0)) return "BestEffort";
  const isPinned = pairs.every(
    ([request, limit]) => compareAmounts(limit, 0) > 0 && compareAmounts(request, limit) === 0,
  );
  return isPinned ? "Guaranteed" : "Burstable";
}

export const pod: Strategy = {
  defaults(draft) {
    const spec = draft.ensure("spec");
    defaultPodSpec(spec);
    spec.fill({ enableServiceLinks: true });
    for (const container of containersOf(spec)) {
      const limits = container.at("resources.limits");
      if (limits.keys.length > 0) container.ensure("resources.requests").fill(limits.value as JsonObject);
      if (!spec.at("hostNetwork").isTrue) continue;
      for (const port of container.each("ports")) port.fill({ hostPort: port.at("containerPort").value });
    }
    const ownLimits = spec.at("resources.limits");
    if (!ownLimits.isEmpty && containersOf(spec).every((container) => container.at("resources").isEmpty)) {
      spec.ensure("resources.requests").fill(ownLimits.value as JsonObject);
    }
    if ((spec.at("terminationGracePeriodSeconds").number ?? 0) < 0) spec.set("terminationGracePeriodSeconds", 1);
    const status = draft.at("status");
    const address = status.at("podIP").text || status.each("podIPs")[0]?.at("ip").text;
    if (address && address !== status.each("podIPs")[0]?.at("ip").text) status.set("podIPs", [{ ip: address }]);
    status.fill({ podIP: address || undefined });
  },
  onCreate(draft, cluster) {
    draft.set("status", { phase: "Pending", qosClass: qosClassOf(draft.at("spec")) });
    if (draft.at("spec.schedulingGates").isEmpty) return;
    const why = { reason: "SchedulingGated", message: "Scheduling is blocked due to non-empty scheduling gates" };
    setCondition(draft, cluster, { type: "PodScheduled", status: "False", lastProbeTime: null, ...why });
  },
  validate(object) {
    checkPodSpec(object.at("spec"));
    for (const container of containersOf(object.at("spec"))) {
      const image = container.at("image");
      if (image.text !== image.text.trim()) image.invalid("must not have leading or trailing whitespace");
    }
  },
  validateCreate(object) {
    const ephemeral = object.at("spec.ephemeralContainers");
    if (!ephemeral.isEmpty) ephemeral.forbidden("cannot be set on create; use the ephemeralcontainers updates instead");
  },
  validateUpdate: (object, old) => checkPodUpdate(object.at("spec"), old.at("spec")),
  onStatusUpdate: (draft, old) => void draft.ensure("status").fill({ qosClass: old.at("status.qosClass").value }),
  validateStatus(object, old) {
    if (old.at("status.qosClass").exists) object.immutable(old, "status.qosClass");
    for (const address of object.each("status.podIPs")) address.at("ip").as(address.path).follows(ipProblems);
  },
  statusIgnores: ["ownerReferences", "deletionTimestamp"],
  parts: {
    ephemeralcontainers: {
      take: (draft, written) =>
        void draft.ensure("spec").set("ephemeralContainers", written.at("spec.ephemeralContainers").value),
      validate(object, old) {
        const containers = object.at("spec.ephemeralContainers");
        const volumes = new Set(object.each("spec.volumes").map((volume) => volume.at("name").text));
        for (const container of containers.each()) checkContainer(container, volumes);
        const isKept = (before: Field) => containers.each().some((container) => container.sameAs(before));
        if (!old.each("spec.ephemeralContainers").every(isKept))
          containers.forbidden("existing ephemeral containers may not be changed or removed");
      },
    },
    resize: {
      take(draft, written) {
        const wanted = containersOf(written.at("spec"));
        for (const [index, container] of containersOf(draft.at("spec")).entries()) {
          for (const key of ["resources", "resizePolicy"])
            container.set(key, (wanted[index] ?? container).at(key).value);
        }
      },
      validate(object, old) {
        checkPodSpec(object.at("spec"));
        const qosClass = qosClassOf(old.at("spec"));
        if (qosClassOf(object.at("spec")) !== qosClass)
          object.at("spec").invalid("Pod QOS Class may not change as a result of resizing", qosClass);
      },
    },
  },
  fields: {
    "spec.host": (object) => object.at("spec.nodeName").text,
    "spec.hostNetwork": (object) => String(object.at("spec.hostNetwork").isTrue),
  },
  gracePeriod(object, requested) {
    const runs = object.at("spec.nodeName").exists && !["Succeeded", "Failed"].includes(object.at("status.phase").text);
    const seconds = requested ?? object.at("spec.terminationGracePeriodSeconds").number ?? 30;
    return runs ? (seconds < 0 ? 1 : seconds) : 0;
  },
};
