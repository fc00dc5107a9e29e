import { ApiError } from "@hookrig/kube-client";
import { pathSegmentProblems } from "@hookrig/kube-client/internal";
import type { JsonObject } from "@hookrig/manifests";
import { quote } from "@hookrig/manifests/internal";
import { Field } from "../../fields/field";
import { compareAmounts } from "../../kinds/shared/field-checks/amounts";
import { forbidden, type Plugin, type Write } from "./plugin";

const MISMATCH = "pod rejected: Pod's Overhead doesn't match RuntimeClass's defined Overhead";

export const runtimeClass: Plugin = {
  mutate(write) {
    const found = write.endpoint === "Pod" ? classOf(write) : undefined;
    if (!found) return;
    const spec = write.object.at("spec");
    if (found.at("overhead").exists) {
      const fixed = found.at("overhead.podFixed");
      if (!spec.at("overhead").isEmpty && !areSame(spec.at("overhead"), fixed)) throw forbidden(write, MISMATCH);
      spec.set("overhead", fixed.value);
    }
    if (found.at("scheduling").exists) addScheduling(write, found.at("scheduling"));
  },
  // A webhook may have changed the Pod meanwhile.
  validate(write) {
    if (write.endpoint !== "Pod" || write.old) return;
    const [wanted, overhead] = [classOf(write)?.at("overhead"), write.object.at("spec.overhead")];
    if (wanted?.exists) {
      if (!areSame(overhead, wanted.at("podFixed"))) throw forbidden(write, MISMATCH);
    } else if (!overhead.isEmpty) {
      throw forbidden(write, "pod rejected: Pod Overhead set without corresponding RuntimeClass defined Overhead");
    }
  },
};

function classOf(write: Write): Field | undefined {
  const { text: name, isSet } = write.object.at("spec.runtimeClassName");
  if (!isSet) return undefined;
  // The real plugin passes on what its own client says of such a name.
  if (name === "") throw new ApiError({ code: 500, message: "resource name may not be empty" });
  const problems = pathSegmentProblems(name);
  if (problems.length > 0)
    throw new ApiError({ code: 500, message: `invalid resource name ${quote(name)}: [${problems.join(" ")}]` });
  const found = write.server.store.get("RuntimeClass.node.k8s.io", "", name);
  if (!found) throw forbidden(write, `pod rejected: RuntimeClass ${quote(name)} not found`);
  return Field.of(found);
}

function areSame(a: Field, b: Field): boolean {
  const isSame = (name: string) => b.key(name).isSet && compareAmounts(a.key(name), b.key(name)) === 0;
  return a.keys.length === b.keys.length && a.keys.every(isSame);
}

function addScheduling(write: Write, scheduling: Field): void {
  const [spec, selector] = [write.object.at("spec"), scheduling.at("nodeSelector")];
  for (const key of selector.keys) {
    const [{ text: wanted }, own] = [selector.key(key), spec.at("nodeSelector").key(key)];
    if (own.isSet && own.text !== wanted) {
      const sides = `runtimeClass.scheduling.nodeSelector[${key}] = ${wanted}; pod.spec.nodeSelector[${key}] = ${own.text}`;
      throw forbidden(write, `conflict: ${sides}`);
    }
    spec.ensure("nodeSelector").set(key, wanted);
  }
  const all = [...spec.each("tolerations"), ...scheduling.each("tolerations")];
  const kept: Field[] = [];
  for (const [index, one] of all.entries()) {
    const later = all.slice(index + 1).filter((other) => !other.sameAs(one));
    if (![...kept, ...later].some((other) => covers(other, one))) kept.push(one);
  }
  if (kept.length === 0) return;
  const tolerations = kept.map(({ value }) => value as JsonObject);
  spec.set("tolerations", tolerations);
}

/** Whether `wide` tolerates all that `narrow` does. */
function covers(wide: Field, narrow: Field): boolean {
  if (wide.sameAs(narrow)) return true;
  const agrees = (key: string) => wide.at(key).text === narrow.at(key).text;
  const takesAnyValue = wide.at("operator").text === "Exists";
  const patience = (toleration: Field) => toleration.at("tolerationSeconds").number ?? Number.POSITIVE_INFINITY;
  return (
    (agrees("key") || (takesAnyValue && !wide.at("key").exists)) &&
    (agrees("effect") || !wide.at("effect").exists) &&
    (wide.at("effect").text !== "NoExecute" || patience(narrow) <= patience(wide)) &&
    (takesAnyValue ||
      (["", "Equal"].includes(wide.at("operator").text) && narrow.at("operator").text === "Equal" && agrees("value")))
  );
}
