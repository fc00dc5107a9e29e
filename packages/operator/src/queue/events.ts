import type { StoreChange } from "@hookrig/fake-cluster/internal";
import type { InstalledHook } from "../hook/installed-hook";
import { RunError } from "../run-error";
import type { Task } from "./tasks";

const FAILURES_SHOWN = 5;

/** Shows the changes to every binding, and adds a task for each event. Filters that failed are thrown at the end. */
export async function addEventTasks(
  changes: StoreChange[],
  hooks: readonly InstalledHook[],
  add: (task: Task) => void,
): Promise<void> {
  const watchers = hooks.flatMap((hook) => hook.monitors.map((monitor) => ({ hook, monitor })));
  const failures: RunError[] = [];
  for (const change of changes) {
    for (const { hook, monitor } of watchers) {
      try {
        for (const event of await monitor.notice(change))
          add({ hook, triggers: [{ type: "Event", binding: monitor.binding, event }] });
      } catch (error) {
        if (!(error instanceof RunError)) throw error;
        failures.push(error);
      }
    }
  }
  const [first] = failures;
  if (!first) return;
  if (failures.length === 1) throw first;
  const shown = failures.slice(0, FAILURES_SHOWN).map(({ message }) => message);
  throw new RunError("snapshots", [`${failures.length} events were dropped.`, ...shown].join("\n"), {
    cause: first.cause,
  });
}
