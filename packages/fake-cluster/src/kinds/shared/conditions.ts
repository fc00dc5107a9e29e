import type { JsonObject } from "@hookrig/manifests";
import type { Field } from "../../fields/field";
import type { ClusterView } from "../cluster-view";

/** Sets one of `status.conditions`. Its time moves only when its status does. */
export function setCondition(
  draft: Field,
  cluster: ClusterView,
  condition: JsonObject & { type: string; status: string },
): void {
  const status = draft.ensure("status");
  const conditions = status.each("conditions");
  const old = conditions.find((one) => one.at("type").text === condition.type);
  const since = old?.at("status").text === condition.status ? old.at("lastTransitionTime").text : "";
  const fresh = { ...condition, lastTransitionTime: since || cluster.timestamp() };
  const values = conditions.map((one) => (one === old ? fresh : (one.value ?? null)));
  status.set("conditions", old ? values : [...values, fresh]);
}
