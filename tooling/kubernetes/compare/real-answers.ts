import { join } from "node:path";
import { messageOf, Problem } from "../problem";
import { build, cacheFolder } from "../server/build";
import { withRealServer } from "../server/real-server";
import { ask } from "./ask";
import { Answers } from "./cache";
import type { Plan } from "./plan";
import { NotStored, Target } from "./target";
import { inTurn } from "./turns";

const LAG_MS = 400;

export interface Source {
  version: string;
  /** The address of a running server. Without it, one is started if an answer is missing. */
  server: string | undefined;
  signal: AbortSignal;
}

export function cachedAnswers(version: string, { sample, cases }: Plan): Answers {
  return new Answers(cacheFolder(version), sample).load(cases.map(({ key }) => key));
}

/** Asks the real server for the answers that the cache lacks. */
export async function fillCache(plans: Plan[], source: Source): Promise<void> {
  const { version, server, signal } = source;
  const lacking = plans.filter((plan) => cachedAnswers(version, plan).known.size < plan.cases.length);
  if (lacking.length === 0) return;
  console.error(`Asking the real server about ${lacking.length} samples.`);
  if (server !== undefined) return askAt(server, lacking, source);
  await withRealServer(await build(signal), { signal }, (own) =>
    askAt(own.url, lacking, { ...source, signal: own.signal }),
  );
}

async function askAt(url: string, plans: Plan[], { version, signal }: Source): Promise<void> {
  await checkVersion(url, version);
  const target = new Target(fetch, url, LAG_MS);
  const refusals: string[] = [];
  for (const plan of plans) {
    // Samples of several runs would meet in the names and the defaults of the whole cluster.
    await inTurn(join(cacheFolder(version), `port-${new URL(url).port}.lock`), signal, async () => {
      const answers = cachedAnswers(version, plan);
      const missing = plan.cases.filter(({ key }) => !answers.known.has(key));
      try {
        await ask(target, plan.sample, missing, (key, outcome) => {
          signal.throwIfAborted();
          // These tell of the server's load and not of the request, and must not be remembered.
          if (outcome.status === 429 || outcome.status > 502) throw new NotStored(`${outcome.message}. Try again`);
          answers.add(key, outcome);
        });
      } catch (error) {
        if (!(error instanceof NotStored)) throw error;
        refusals.push(`${plan.sample.id}: on the real server, ${error.message}`);
      }
    });
  }
  if (refusals.length > 0) throw new Problem(`${refusals.join("\n")}\nA sample must be valid: mend these.`);
}

async function checkVersion(url: string, version: string): Promise<void> {
  const found = await fetch(`${url}/version`)
    .then((response) => response.json() as Promise<{ gitVersion?: string; compiler?: string }>)
    .catch((error) => {
      throw new Problem(`${url} does not answer (${messageOf(error)}). Leave --server out to have one started.`);
    });
  if (found.gitVersion !== `v${version}`)
    throw new Problem(
      `${url} is Kubernetes ${found.gitVersion}, not v${version}. Start one with: pnpm kubernetes:serve`,
    );
}
