import type { Field } from "../../fields/field";
import { isMirror, WHOLE_POD } from "../shared/pod-spec/annotation-checks";
import { isSidecar, isWindows, nameOf } from "../shared/pod-spec/containers";
import { isCpuOrMemory } from "../shared/pod-spec/resource-checks";
import { checkPod, isSelfCheck } from "./pod-checks";
import { qosClassOf } from "./pod-qos";

// The subresource `resize`.

const LISTS = ["containers", "initContainers"];
const SIDES = ["requests", "limits"];

/** Containers that do not pair off with the stored ones are taken whole, to be refused. */
export function takeResources(draft: Field, written: Field): void {
  const [spec, wanted] = [draft.ensure("spec"), written.at("spec")];
  if (LISTS.some((list) => spec.each(list).length !== wanted.each(list).length)) {
    draft.set("spec", wanted.value);
    return;
  }
  for (const list of LISTS) {
    const pairs = pairsOf(spec, wanted, list);
    if (pairs.some(([container, source]) => nameOf(container) !== nameOf(source)))
      spec.set(list, wanted.at(list).value);
    for (const [container, source] of pairs)
      for (const key of ["resources", "resizePolicy"]) container.set(key, source.at(key).value);
  }
}

export function checkResize(pod: Field, oldPod: Field): void {
  const [spec, old] = [pod.at("spec"), oldPod.at("spec")];
  const unfit = unfitKindOf(pod, oldPod);
  if (unfit && !isSelfCheck(pod, oldPod)) {
    pod.as(WHOLE_POD).forbidden(`${unfit} cannot be resized`);
    return;
  }
  checkPod(pod, oldPod);
  const qosClass = oldPod.at("status.qosClass").text;
  if (qosClassOf(spec) !== (qosClass || qosClassOf(old)))
    spec.invalid("Pod QOS Class may not change as a result of resizing", qosClass);
  // A kubelet that can resize reports the resources of each running container.
  const running = oldPod.each("status.containerStatuses").find((status) => status.at("state.running").exists);
  if (running && !running.at("resources").exists) spec.forbidden("Pod running on node without support for resize");
  if (!isSelfCheck(pod, oldPod) && checkSameContainers(spec, old)) checkChangedResources(spec, old);
}

function unfitKindOf(pod: Field, old: Field): string | undefined {
  const hasOwnResources = (one: Field) => SIDES.some((side) => !one.at("spec.resources").at(side).isEmpty);
  if (hasOwnResources(pod) || hasOwnResources(old)) return "pods with pod-level resources";
  if (isMirror(old.at("metadata.annotations"))) return "static pods";
  return isWindows(old.at("spec")) ? "windows pods" : undefined;
}

function pairsOf(spec: Field, other: Field, list: string): [Field, Field][] {
  const others = other.each(list);
  return spec.each(list).map((container, index) => [container, others[index] ?? container]);
}

function checkSameContainers(spec: Field, old: Field): boolean {
  const faults = spec.errors.length;
  for (const list of LISTS) {
    if (spec.each(list).length !== old.each(list).length) {
      spec.at(list).forbidden(`${list} may not be added or removed on resize`);
      continue;
    }
    for (const [container, before] of pairsOf(spec, old, list)) {
      if (nameOf(container) !== nameOf(before))
        container.at("name").forbidden(`${list} may not be renamed or reordered on resize`);
    }
  }
  return spec.errors.length === faults;
}

function checkChangedResources(spec: Field, old: Field): void {
  const [containers, initContainers] = [pairsOf(spec, old, "containers"), pairsOf(spec, old, "initContainers")];
  for (const [container, before] of [...initContainers.filter(([one]) => isSidecar(one)), ...containers]) {
    for (const side of SIDES) {
      const amounts = container.at("resources").at(side);
      const names = before.at("resources").at(side).keys;
      if (names.some((name) => !amounts.key(name).exists)) amounts.forbidden(`resource ${side} cannot be removed`);
    }
  }
  for (const [container, before] of containers) {
    if (!changesOnlyCpuAndMemory(container, before)) spec.forbidden("only cpu and memory resources are mutable");
  }
  for (const [container, before] of initContainers) {
    if (!isSidecar(container)) {
      if (!container.sameAs(before)) spec.forbidden("resources for non-sidecar init containers are immutable");
    } else if (!changesOnlyCpuAndMemory(container, before))
      spec.forbidden("only cpu and memory resources for sidecar containers are mutable");
  }
}

/** The server overlooks whatever joins a side that was empty, and takes a container's claims for a change. */
function changesOnlyCpuAndMemory(container: Field, before: Field): boolean {
  if (!before.at("resources.claims").isEmpty) return false;
  if (!container.at("resizePolicy").sameAs(before.at("resizePolicy"))) return false;
  return SIDES.every((side) => {
    const [amounts, old] = [container.at("resources").at(side), before.at("resources").at(side)];
    const others = [...amounts.keys, ...old.keys].filter((name) => !isCpuOrMemory(name));
    return old.isEmpty || others.every((name) => amounts.key(name).sameAs(old.key(name)));
  });
}
