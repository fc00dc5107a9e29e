import { readFileSync, writeFileSync } from "node:fs";
import { inParallel, type Scenario } from "../../../packages/fake-cluster/src/fixtures/replay.mjs";
import { messageOf, Problem } from "../problem";
import { recordScenario, type Target } from "./record-scenario";
import { formatScenarios, type ScenarioFile } from "./scenario-files";

export interface Chosen {
  title: string;
  file: ScenarioFile;
  scenario: Scenario;
}

export interface RecordOptions extends Target {
  check: boolean;
  jobs: number;
  signal: AbortSignal;
  log: (line: string) => void;
}

export function chooseScenarios(files: ScenarioFile[], only: string): Chosen[] {
  const chosen = files
    .flatMap((file) => file.scenarios.map((scenario) => ({ title: `${file.area}: ${scenario.name}`, file, scenario })))
    .filter(({ title }) => title.includes(only));
  if (chosen.length === 0) throw new Problem(`No scenario has ${JSON.stringify(only)} in its "area: name".`);
  return chosen;
}

/** Writes only files in which an answer changed, and none if it is stopped. A scenario that fails stays as it was. */
export async function recordFiles(
  chosen: Chosen[],
  options: RecordOptions,
): Promise<{ changed: number; failed: number }> {
  const { signal, log } = options;
  const fetch = stoppable(options.fetch, signal);
  const changed = new Map<Scenario, Scenario>();
  let failed = 0;
  await inParallel(chosen, options.jobs, async ({ title, scenario }) => {
    try {
      const { steps, changes } = await recordScenario(scenario, { ...options, fetch });
      for (const change of changes) log(`${title}, ${change}`);
      if (changes.length > 0) changed.set(scenario, { ...scenario, steps });
    } catch (error) {
      signal.throwIfAborted();
      log(`NOT RECORDED ${title}, ${messageOf(error)}`);
      failed++;
    }
  });
  signal.throwIfAborted();
  const files = new Set(chosen.filter(({ scenario }) => changed.has(scenario)).map(({ file }) => file));
  if (!options.check) write([...files], changed);
  const same = chosen.length - changed.size - failed;
  log(`${same} unchanged, ${changed.size} ${options.check ? "would change" : "changed"}, ${failed} not recorded`);
  return { changed: changed.size, failed };
}

function stoppable(fetchFn: typeof fetch, signal: AbortSignal): typeof fetch {
  return (input, init) => {
    signal.throwIfAborted();
    return fetchFn(input, init);
  };
}

function write(files: ScenarioFile[], changed: Map<Scenario, Scenario>): void {
  const edited: string[] = [];
  for (const { path, text, scenarios } of files) {
    if (readFileSync(path, "utf8") !== text) edited.push(path);
    else writeFileSync(path, formatScenarios(scenarios.map((scenario) => changed.get(scenario) ?? scenario)));
  }
  if (edited.length > 0) throw new Problem(`Edited meanwhile, and so not written: ${edited.join(", ")}. Record again.`);
}
