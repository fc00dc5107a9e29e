import { formatChanges } from "../changes/format-changes";
import type { Trigger } from "../hook/triggers";
import { objectLabel } from "../object-label";
import type { RunRecord } from "../run/run-record";
import { RunError } from "../run-error";

/** For runs that were all asked for from outside. */
export function tooManyEvents(maxRuns: number, pending: number): RunError {
  return new RunError(
    "cluster",
    `settle() made its ${maxRuns} runs, and ${pending} more are pending. Each event is a run: raise maxRuns, or use runHook(), which takes the whole state at once. With merge, waiting events share a run.`,
  );
}

export function endlessRuns(runs: RunRecord[], next: Trigger): RunError {
  const changes = runs.findLast((run) => run.changes().length > 0)?.changes();
  const repeated = changes
    ? `The change that repeats:\n${formatChanges(changes).trimEnd()}`
    : "Each run undoes its own writes, but their events still come.";
  const lines = [
    `The hook is not quiet after ${runs.length} runs: it keeps triggering itself. ${describe(next)} ${repeated}`,
    "The operator would run it for ever. Write only what differs, or leave the changing field out of the jq filter. If it does end, raise maxRuns.",
  ];
  return new RunError(next.type === "Event" ? "cluster" : "values", lines.join("\n"));
}

function describe(next: Trigger): string {
  if (next.type !== "Event") return "Changed values start another round.";
  const { kind, metadata } = next.event.object;
  return `Binding "${next.binding.name}" has yet another ${next.event.type} event for ${objectLabel(kind, metadata.namespace, metadata.name)}.`;
}
