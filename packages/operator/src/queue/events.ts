import type { StoreChange } from "@hookrig/fake-cluster/internal";
import type { InstalledHook } from "../hook/installed-hook";
import { objectLabel } from "../object-label";
import { RunError } from "../run-error";
import type { Task } from "./tasks";

const FAILURES_SHOWN = 5;

/** Names the first of the changes that a hook would run for. */
export function firstThatRuns(changes: StoreChange[], hooks: readonly InstalledHook[]): string | undefined {
  const change = changes.find((each) =>
    hooks.some(({ monitors }) => monitors.some((monitor) => monitor.wouldRun(each))),
  );
  const metadata = (change?.after ?? change?.before)?.metadata;
  return change && metadata && `the change to ${objectLabel(change.kind, metadata.namespace, metadata.name)}`;
}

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
