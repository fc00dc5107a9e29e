import { deepEqual } from "@hookrig/manifests/internal";
import type { RunRecord } from "../run/run-record";
import type { Round, Task } from "./tasks";

/** Why a run calls for another round, if it does. */
export function roundAfter(task: Task, record: RunRecord): Round["reason"] | undefined {
  const [trigger] = task.triggers;
  const step = trigger?.type === "Lifecycle" ? trigger.key : undefined;
  if (step === "onBeforeDeleteHelm" || step === "onAfterDeleteHelm") return undefined;

  // The hooks that end a round are judged together, so one may undo what another did.
  const round = step === "onAfterHelm" || step === "onAfterAll" ? task.round : undefined;
  if (round) round.releasedValues ??= record.before.values;
  if (record.changed("configValues")) return "settings";
  if (step === "onStartup" || step === "onBeforeHelm" || step === "onBeforeAll") return undefined;
  if (round && task !== round.tasks.at(-1)) return undefined;
  return deepEqual(round?.releasedValues ?? record.before.values, record.after.values) ? undefined : "values";
}
