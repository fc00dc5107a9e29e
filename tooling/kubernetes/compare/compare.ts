import { writeFileSync } from "node:fs";
import { FakeCluster } from "../../../packages/fake-cluster/src/index";
import { formatScenarios } from "../recorder/scenario-files";
import { pinnedVersion } from "../server/version";
import { ask } from "./ask";
import type { Choice } from "./cases";
import { judge } from "./judge";
import type { Outcome } from "./outcome";
import { coverageOf, type Plan, planFor } from "./plan";
import { cachedAnswers, fillCache } from "./real-answers";
import { crashedRealServer, findingsIn, printKind, type Result, share, Tally } from "./report";
import { readSamples } from "./samples";
import { toScenarios } from "./scenarios";
import { NotStored, Target } from "./target";

export interface CompareOptions extends Choice {
  kind: string[];
  server?: string;
  show: boolean;
  save?: string;
}

/** Prints the differences and a summary. Gives whether every status code agrees, where the real server gave one. */
export async function compare(options: CompareOptions, signal: AbortSignal): Promise<boolean> {
  const version = await pinnedVersion(signal);
  const plans = planFor(readSamples(), options.kind, options);
  await fillCache(plans, { version, server: options.server, signal });
  const tally = new Tally();
  const examples: Result[] = [];
  let agrees = true;
  for (const kind of new Set(plans.map(({ sample }) => sample.kind))) {
    const results: Result[] = [];
    for (const plan of plans.filter(({ sample }) => sample.kind === kind)) {
      signal.throwIfAborted();
      results.push(...(await resultsOf(plan, cachedAnswers(version, plan).known)));
    }
    for (const result of results) tally.add(result);
    agrees &&= results.every((one) => one.real.status === one.ours.status || crashedRealServer(one));
    const findings = findingsIn(results);
    examples.push(...findings.map((finding) => finding.results[0]));
    console.log(printKind(kind, results.length, findings, options.show));
  }
  const { all, inSamples, inRequests } = coverageOf(plans);
  if (options.show) console.log(`\nIn no sample: ${[...all].filter((field) => !inSamples.has(field)).join(" ")}`);
  console.log(
    `\nKubernetes ${version}, seed ${options.seed}: ${tally.requests} requests, from ${plans.length} samples.`,
    `Of the schemas' fields, the samples have ${share(inSamples.size, all.size)},`,
    `and with the changes ${share(inRequests.size, all.size)}.\n\n${tally.print()}`,
  );
  if (options.save) writeFileSync(options.save, formatScenarios(toScenarios(examples)), { flag: "wx" });
  return agrees;
}

/** Puts a plan to a new fake cluster, and judges each answer by the real one. */
export async function resultsOf({ sample, cases }: Plan, answers: ReadonlyMap<string, Outcome>): Promise<Result[]> {
  const outcomes = new Map<string, Outcome>();
  const unasked: Outcome = { status: 0, warnings: [] };
  const target = new Target(new FakeCluster({ systemObjects: true }).fetch, "http://cluster", 0);
  try {
    await ask(target, sample, cases, (key, outcome) => outcomes.set(key, outcome));
  } catch (error) {
    if (!(error instanceof NotStored)) throw error;
    unasked.message = `not asked, since ${error.message}`;
  }
  return cases.map((one) => {
    const [real, ours] = [answers.get(one.key), outcomes.get(one.key) ?? unasked];
    if (!real) throw new Error(`The real server's answer to a case of ${sample.id} is missing.`);
    return { sample, case: one, real, ours, verdict: judge(real, ours) };
  });
}
