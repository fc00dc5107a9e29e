import type { JsonObject } from "@hookrig/core";

export interface ModuleStatus {
  phase?: string;
  conditions?: JsonObject[];
}

/** The phase and conditions of a Module whose probe has just passed, or failed over `problem`. */
export function statusAfterProbe(
  { conditions = [] }: ModuleStatus,
  problem: string | undefined,
  now: Date,
): JsonObject {
  const time = now.toISOString().replace(/\.\d+Z$/, "Z");
  const status = problem === undefined ? "True" : "False";
  const before = conditions.find(({ type }) => type === "IsReady");
  const { message: _message, reason: _reason, ...kept } = before ?? {};
  const after = {
    ...kept,
    type: "IsReady",
    status,
    lastProbeTime: time,
    ...(before?.status !== status && { lastTransitionTime: time }),
    ...(problem !== undefined && { reason: "ReadinessProbeFailed", message: problem }),
  };
  return {
    phase: problem === undefined ? "Ready" : "Reconciling",
    conditions: before ? conditions.map((other) => (other === before ? after : other)) : [...conditions, after],
  };
}
