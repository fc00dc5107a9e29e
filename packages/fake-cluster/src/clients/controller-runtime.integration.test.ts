import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, test } from "vitest";
import { fixture, served } from "./fixtures/served";

const folder = mkdtempSync(join(tmpdir(), "hookrig-reconciler-"));
const binary = join(folder, "reconciler");
beforeAll(() => promisify(execFile)("go", ["build", "-o", binary, "."], { cwd: fixture("reconciler") }));
afterAll(() => rmSync(folder, { recursive: true }));

const named = (kind) => ({ kind, namespace: "default", name: "shop" });
const [SITE, PAGE, SERVER] = ["Website", "ConfigMap", "Deployment"].map(named);
const ROUTE = { kind: "ConfigMap", namespace: "kube-public", name: "shop.example.com" };
const eventually = (read) => expect.poll(read, { timeout: 60_000 });

/** A cluster with one Website, which the operator called "first" has reconciled. */
async function reconciled(context, clientEnv = {}) {
  const { cluster, env } = await served(context, { crds: [fixture("website-crd.yaml")] });
  function start(name) {
    const child = spawn(binary, [name], { env: { ...env, ...clientEnv } });
    const operator = { child, log: "", exited: once(child, "close") };
    child.stderr.on("data", (text) => {
      operator.log += text;
    });
    context.onTestFinished(() => void child.kill("SIGKILL"));
    context.onTestFailed(() => console.error(operator.log));
    return operator;
  }
  const first = start("first");
  const metadata = { name: "shop", namespace: "default" };
  await cluster.client.create({ apiVersion: "example.com/v1", kind: "Website", metadata, spec: { host: ROUTE.name } });
  await eventually(() => cluster.get(SITE).status).toEqual({ observedGeneration: 1, reconciledBy: "first" });
  return { cluster, first, start };
}

test.for([
  ["a list and a watch", "false"],
  ["a watch with initial events", "true"],
])("owns, repairs and finalizes, with a cache filled by %s", async ([, watchList], context) => {
  const { cluster, first } = await reconciled(context, { KUBE_FEATURE_WatchListClient: watchList });
  const ownerReferences = [{ uid: cluster.get(SITE).metadata.uid, controller: true }];
  expect(cluster.get(PAGE)).toMatchObject({ metadata: { ownerReferences }, data: { "index.html": "Welcome" } });
  expect(cluster.get(SERVER)).toMatchObject({ metadata: { ownerReferences }, spec: { replicas: 1 } });
  expect(cluster.get(ROUTE)).toBeDefined();
  await eventually(() => cluster.list({ kind: "Event", namespace: "default" })).toMatchObject([
    { reason: "Published" },
  ]);

  await cluster.client.patch(SITE, { spec: { page: "Sale", replicas: 3 } });
  await eventually(() => cluster.get(SITE).status.observedGeneration).toBe(2);
  await cluster.client.delete(PAGE);
  await eventually(() => cluster.get(PAGE)?.data).toEqual({ "index.html": "Sale" });
  await cluster.client.patch(SERVER, { spec: { replicas: 0 } });
  await eventually(() => cluster.get(SERVER).spec.replicas).toBe(3);

  await cluster.client.delete(SITE);
  await eventually(() => [SITE, PAGE, SERVER, ROUTE].filter((ref) => cluster.get(ref))).toEqual([]);

  const verbs = cluster.requests().flatMap(({ verb, kind }) => (kind === "Website" ? [verb] : []));
  expect(verbs).not.toContain("get");
  expect(verbs.includes("list")).toBe(watchList === "false");
  expect(first.log).not.toMatch(/reflector|failed to watch/i);
});

test("its cache recovers from a lost watch and a lost history", async (context) => {
  const { cluster } = await reconciled(context);
  cluster.dropWatches();
  const changed = cluster.client.patch(SITE, { spec: { page: "Back" } });
  cluster.expireHistory();
  await changed;
  await eventually(() => cluster.get(PAGE).data).toEqual({ "index.html": "Back" });
});

test("a second operator waits for the lease, and takes over when the first stops", async (context) => {
  const { cluster, first, start } = await reconciled(context);
  const lease = () => cluster.get({ kind: "Lease", namespace: "kube-system", name: "websites" }).spec;
  const { holderIdentity } = lease();
  const second = start("second");
  await eventually(() => second.log).toContain("attempting to acquire leader lease");
  await cluster.client.patch(SITE, { spec: { page: "Sale" } });
  await eventually(() => cluster.get(SITE).status).toEqual({ observedGeneration: 2, reconciledBy: "first" });
  expect(lease().holderIdentity).toBe(holderIdentity);

  first.child.kill("SIGTERM");
  expect(await first.exited).toEqual([0, null]);
  await eventually(() => cluster.get(SITE).status.reconciledBy).toBe("second");
  expect(lease().holderIdentity).not.toBe(holderIdentity);
});
