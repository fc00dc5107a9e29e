import type { JsonObject } from "@hookrig/manifests";
import { inParallel } from "../../../packages/fake-cluster/src/fixtures/replay.mjs";
import { addressOf, bodyOf, creatable } from "./bodies";
import { type Case, REWRITES } from "./cases";
import { harmless } from "./harmless";
import { type Outcome, outcomeOf } from "./outcome";
import { valueAt, withValue } from "./paths";
import type { Sample } from "./samples";
import { SELF_UPDATING, type Target } from "./target";

const VERSION = ["metadata", "resourceVersion"];

/** Takes a case's key, and the answer to it. */
export type Note = (key: string, outcome: Outcome) => void;

/** Puts a sample's cases to one server, and leaves nothing there but an empty Namespace. */
export async function ask(target: Target, sample: Sample, cases: Case[], note: Note): Promise<void> {
  const owned = [...(sample.isStored ? [sample] : []), ...sample.given.toReversed()];
  const clear = async () => {
    for (const one of owned) await target.remove(one);
  };
  const metadata = { name: sample.namespace, labels: sample.namespaceLabels ?? {} };
  await target.write("POST", "/api/v1/namespaces", { apiVersion: "v1", kind: "Namespace", metadata });
  await clear();
  try {
    for (const one of sample.given) {
      await target.store(one);
      await target.storeStatus(one);
      await target.settle(one);
    }
    await askInTurn(target, sample, cases, note);
  } finally {
    await clear();
  }
}

async function askInTurn(target: Target, sample: Sample, cases: Case[], note: Note): Promise<void> {
  const dryRuns = (chosen: Case[], stored: JsonObject) =>
    inParallel(chosen, 3, async (one: Case) => {
      const body = bodyOf(sample, one, stored);
      note(one.key, outcomeOf(body, await target.dryRun(...addressOf(sample, one.endpoint), body)));
    });
  const creates = cases.filter(({ endpoint }) => endpoint === "create");
  const rewrites = cases.filter(({ endpoint }) => REWRITES.includes(endpoint));
  const updates = cases.filter(({ endpoint }) => endpoint !== "create" && !REWRITES.includes(endpoint));
  await dryRuns(creates, {});
  if (creates.length === cases.length) return;
  await target.store(sample);
  await dryRuns(
    updates.filter(({ isEarly }) => isEarly),
    await target.read(sample),
  );
  await target.storeStatus(sample);
  await dryRuns(
    updates.filter(({ isEarly }) => !isEarly),
    await target.read(sample),
  );
  // Each starts from what the one before has left, so all are made if one is wanted.
  for (const endpoint of rewrites.length > 0 ? REWRITES : []) {
    const outcome = await rewrite(target, sample, endpoint);
    const wanted = rewrites.find((one) => one.endpoint === endpoint);
    if (wanted) note(wanted.key, outcome);
  }
}

async function rewrite(target: Target, sample: Sample, how: string): Promise<Outcome> {
  const stored = await target.read(sample);
  const version = valueAt(stored, VERSION);
  const path = `${sample.collection}/${sample.name}`;
  const written = withValue(harmless(creatable(sample.object)), ["status"], undefined);
  const reply = await (how === "empty patch"
    ? target.write("PATCH", path, {}, "application/merge-patch+json")
    : how.startsWith("apply")
      ? target.write("PATCH", path, written, "application/apply-patch+yaml")
      : target.write("PUT", path, how === "put as read" ? stored : withValue(written, VERSION, version)));
  if (SELF_UPDATING.includes(sample.kind)) await target.settle(sample);
  const outcome = outcomeOf(stored, reply);
  return reply.status < 400 ? { ...outcome, isNoOp: valueAt(reply.body, VERSION) === version } : outcome;
}
