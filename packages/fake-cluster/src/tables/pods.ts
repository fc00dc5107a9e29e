import type { Json, JsonObject } from "@hookrig/manifests";
import { since } from "./age";
import { age, type Column, column, NONE, nameColumn, text, wide } from "./column";
import { at, conditionOf, holds, isTerminating, listAt, numberAt, textAt, textsAt } from "./read";

export function podColumns(): Column[] {
  return [
    nameColumn(),
    column("Ready", readiness),
    column("Status", status),
    column("Restarts", restarts),
    age(),
    ...wide(
      column("IP", (pod) => textsAt(pod, "status.podIPs", "ip")[0] || textAt(pod, "status.podIP") || NONE),
      text("Node", "spec.nodeName", NONE),
      text("Nominated Node", "status.nominatedNodeName", NONE),
      column("Readiness Gates", (pod) => {
        const gates = textsAt(pod, "spec.readinessGates", "conditionType");
        return gates.length > 0 ? `${gates.filter((gate) => holds(pod, gate)).length}/${gates.length}` : NONE;
      }),
    ),
  ];
}

/** The row conditions of a Pod that has finished. */
export function podRowConditions(pod: JsonObject): Json[] | undefined {
  if (!hasFinished(pod)) return undefined;
  const reason = textAt(pod, "status.phase");
  const message = reason === "Failed" ? "The pod failed." : "The pod has completed successfully.";
  return [{ type: "Completed", status: "True", reason, message }];
}

function hasFinished(pod: JsonObject): boolean {
  return ["Succeeded", "Failed"].includes(textAt(pod, "status.phase"));
}

/** How far a Pod has come: the statuses that count, and the init container that it waits for. */
function progress(pod: JsonObject) {
  const sidecarSpecs = listAt(pod, "spec.initContainers").filter((spec) => at(spec, "restartPolicy") === "Always");
  const isSidecar = (status: Json) => sidecarSpecs.some((spec) => at(spec, "name") === at(status, "name"));
  const inits = listAt(pod, "status.initContainerStatuses");
  const blockedAt = inits.findIndex((status) => !succeeded(status) && !(isSidecar(status) && at(status, "started")));
  const passed = blockedAt < 0 ? inits : inits.slice(0, blockedAt);
  const reached = blockedAt < 0 ? inits : inits.slice(0, blockedAt + 1);
  const initialized = blockedAt < 0 || holds(pod, "Initialized");
  const main = initialized ? listAt(pod, "status.containerStatuses") : [];
  return {
    blockedAt,
    main,
    total: listAt(pod, "spec.containers").length + sidecarSpecs.length,
    ready: passed.filter((status) => !succeeded(status) && at(status, "ready")).length + main.filter(isServing).length,
    restartable: initialized ? [...reached.filter(isSidecar), ...main] : reached,
  };
}

function succeeded(status: Json): boolean {
  return at(status, "state.terminated") !== undefined && numberAt(status, "state.terminated.exitCode") === 0;
}

function isServing(status: Json): boolean {
  return !whyStopped(status) && at(status, "ready") === true && at(status, "state.running") !== undefined;
}

function whyStopped(status: Json | undefined): string {
  const waiting = textAt(status, "state.waiting.reason");
  const ended = at(status, "state.terminated");
  if (waiting || !ended) return waiting;
  const signal = numberAt(ended, "signal");
  return textAt(ended, "reason") || (signal ? `Signal:${signal}` : `ExitCode:${numberAt(ended, "exitCode")}`);
}

function readiness(pod: JsonObject): string {
  const { ready, total } = progress(pod);
  return `${ready}/${total}`;
}

function status(pod: JsonObject): string {
  if (isTerminating(pod) && at(pod, "status.reason") === "NodeLost") return "Unknown";
  if (isTerminating(pod) && !hasFinished(pod)) return "Terminating";
  const { blockedAt, main } = progress(pod);
  const reason = main.map(whyStopped).find(Boolean) ?? (blockedAt < 0 ? podReason(pod) : initReason(pod, blockedAt));
  if (reason !== "Completed" || !main.some(isServing)) return reason;
  return holds(pod, "Ready") ? "Running" : "NotReady";
}

function podReason(pod: JsonObject): string {
  if (at(conditionOf(pod, "PodScheduled"), "reason") === "SchedulingGated") return "SchedulingGated";
  return textAt(pod, "status.reason") || textAt(pod, "status.phase");
}

function initReason(pod: JsonObject, index: number): string {
  const reason = whyStopped(listAt(pod, "status.initContainerStatuses")[index]);
  const isUnderWay = reason === "" || reason === "PodInitializing";
  return `Init:${isUnderWay ? `${index}/${listAt(pod, "spec.initContainers").length}` : reason}`;
}

function restarts(pod: JsonObject, now: Date): string {
  const { restartable } = progress(pod);
  const total = restartable.reduce<number>((sum, status) => sum + numberAt(status, "restartCount"), 0);
  const times = restartable.map((status) => textAt(status, "lastState.terminated.finishedAt"));
  const last = times.sort().at(-1);
  return total > 0 && last ? `${total} (${since(last, now)} ago)` : String(total);
}
