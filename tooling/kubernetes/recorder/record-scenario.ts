import { isObject } from "@hookrig/manifests/internal";
import {
  diff,
  type Expectation,
  Run,
  replay,
  type Scenario,
  type Step,
} from "../../../packages/fake-cluster/src/fixtures/replay.mjs";
import { messageOf, Problem } from "../problem";

export interface Target {
  url: string;
  fetch: typeof fetch;
  /** How long an `eventually` step is repeated. */
  patience: number;
  /** How long the server is given to notice the write of a `settle` step. */
  settle?: number;
  /** A `read` step ends when no event has come for this long. */
  quietMs?: number;
}

/** Three seconds were once too few on a busy machine. */
const SETTLE = 5000;

/** The steps with the server's answers, and a line for each change. Throws if the new answers would not replay. */
export async function recordScenario(
  scenario: Scenario,
  target: Target,
): Promise<{ steps: Step[]; changes: string[] }> {
  const steps: Step[] = [];
  const changes: string[] = [];
  const run = new Run(target.fetch, target.url, target.patience, target.settle ?? SETTLE);
  try {
    await run.open(scenario);
    for (const step of scenario.steps) {
      run.patience = step.read ? (target.quietMs ?? 3000) : target.patience;
      // A read takes all events that come, however many there once were.
      const { count: _, ...wanted } = step.expect ?? {};
      const expect = await run.step({ ...step, expect: wanted }, (seen) => stillHolds(wanted, seen));
      const differences = diff(step.expect ?? {}, expect);
      steps.push(differences.length > 0 ? { ...step, expect } : step);
      changes.push(...differences.map((line) => `step ${steps.length}: ${line}`));
    }
  } catch (error) {
    throw new Problem(`step ${steps.length + 1}: ${messageOf(error)}`);
  } finally {
    await run.close();
  }
  if (changes.length > 0) await confirm({ ...scenario, steps }, target);
  return { steps, changes };
}

/** A null may be a blank to fill, so it never ends the wait of an `eventually` step. */
function stillHolds(wanted: Expectation, seen: Expectation): boolean {
  const values = Object.values(wanted);
  const pinned = [wanted.fields, wanted.reviews].flatMap((paths) => (isObject(paths) ? Object.values(paths) : []));
  const hasBlanks = [...values, ...pinned].includes(null);
  if (values.length === 0 || hasBlanks) return false;
  return Object.keys(wanted).every((key) => diff(wanted[key], seen[key]).length === 0);
}

async function confirm(scenario: Scenario, { fetch, url, patience, settle = SETTLE }: Target): Promise<void> {
  const verdict = await replay(scenario, fetch, url, { patience, settle });
  if (verdict.ok) return;
  throw new Problem(
    `step ${verdict.step} is answered otherwise in a second run: ${verdict.problems.join("; ")}\n` +
      `  Pin only what does not vary, put \${id} in names outside the namespace, or wait with "eventually".`,
  );
}
