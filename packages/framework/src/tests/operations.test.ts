import { expect, test } from "vitest";
import { map, moduleDir, ran, rig } from "./fixtures/rigs";

const at = (name) => ["v1", "ConfigMap", "default", name];
const dataByName = (f) =>
  Object.fromEntries(f.cluster.list({ kind: "ConfigMap" }).map(({ metadata, data }) => [metadata.name, data]));

test("creates and patches are replayed in order", async () => {
  const handler = ({ patchCollector: patches }) => {
    patches.create(map("new", { k: "1", gone: "1" }));
    patches.createIfNotExists(map("kept", { k: "new" }));
    patches.createOrUpdate(map("replaced", { k: "new" }));
    patches.patchWithMerge("data: {merged: 'yes'}", ...at("new"));
    patches.patchWithJSON([{ op: "remove", path: "/data/gone" }], ...at("new"));
    patches.patchWithJQ('.data.k += "2"', "", "cm", "default", "new");
  };
  const f = await ran({}, handler, { state: [map("kept", { k: "old" }), map("replaced", { old: "1" })] });
  expect(dataByName(f)).toEqual({ kept: { k: "old" }, new: { k: "12", merged: "yes" }, replaced: { k: "new" } });
});

test.each([
  ["delete", []],
  ["deleteInBackground", []],
  ["deleteNonCascading", ["dependant"]],
])("%s of an owner leaves %j", async (method, left) => {
  const ownerReferences = [{ apiVersion: "v1", kind: "ConfigMap", name: "owner", uid: "u1" }];
  const handler = ({ patchCollector }) => {
    patchCollector[method](...at("owner"));
    patchCollector[method](...at("absent"));
  };
  const f = await ran({}, handler, {
    state: [map("owner", {}, { uid: "u1" }), map("dependant", {}, { ownerReferences })],
  });
  expect(Object.keys(dataByName(f))).toEqual(left);
});

test("status changes through its subresource only", async () => {
  const cart = ["shop.example.com/v1", "Cart", "default", "c"];
  const handler = ({ patchCollector }) => {
    patchCollector.patchWithMerge({ spec: { size: 9 }, status: { phase: "Paid" } }, ...cart, {
      subresource: "/status",
    });
    patchCollector.patchWithJQ('.status.phase = "Lost"', ...cart);
  };
  const f = await ran({}, handler, {
    moduleDir,
    state: [{ apiVersion: cart[0], kind: "Cart", metadata: { name: "c" } }],
  });
  expect(f.kubernetesResource("Cart", "default", "c")).toMatchObject({ spec: { size: 3 }, status: { phase: "Paid" } });
});

test.each([
  [(patches) => patches.create(map("held")), /create of ConfigMap default\/held: .*already exists.*createIfNotExists/],
  [(patches) => patches.create(map("b", {}, { namespace: undefined })), /no default namespace/],
  [(patches) => patches.delete(...at("held")), /the finalizer example.com\/hold holds it/],
  [
    (patches) => patches.patchWithMerge({ data: {} }, ...at("absent")),
    /default\/absent: .*not found.*ignoreMissingObject/,
  ],
  [(patches) => patches.patchWithJQ(".metadata.name", ...at("held")), /must give the whole object/],
  [(patches) => patches.patchWithJQ(".[", ...at("held")), /the jq filter failed/],
  [(patches) => patches.delete("v1", "Nothing", "default", "a"), /delete of Nothing default\/a/],
])("a failing operation rejects the run and stops no other: %#", async (fail, message) => {
  const handler = ({ patchCollector }) => {
    fail(patchCollector);
    patchCollector.patchWithJQ(".a = 1", ...at("absent"), { ignoreMissingObject: true });
    patchCollector.create(map("later"));
  };
  const f = rig({}, handler, { state: [map("held", {}, { finalizers: ["example.com/hold"] })] });
  await expect(f.runHook()).rejects.toMatchObject({
    name: "RunError",
    stage: "cluster",
    message: expect.stringMatching(message),
  });
  expect(f.patchedOperations()).toHaveLength(3);
  expect(Object.keys(dataByName(f))).toEqual(["held", "later"]);
});

test("a delete with no namespace does nothing, and the log says so", async () => {
  const f = await ran({}, ({ patchCollector }) => patchCollector.delete("v1", "ConfigMap", "", "a"), {
    state: [map("a")],
  });
  expect(Object.keys(dataByName(f))).toEqual(["a"]);
  expect(f.loggerOutput()).toContain("deletes nothing");
});

test.each([
  [
    "patchWithJQ",
    ({ patchCollector }) => patchCollector.patchWithJQ('.data.k = "2"', "v1", "ConfigMap", "default", "a"),
  ],
  ["createOrUpdate", ({ patchCollector }) => patchCollector.createOrUpdate(map("a", { k: "2" }))],
])("%s gets past three conflicts, but not four", async (_, handler) => {
  const f = rig({}, handler, { state: [map("a", { k: "1" })] });
  f.cluster.failOn({ verb: "update", times: 7 }, { reason: "Conflict" });
  await expect(f.runHook()).rejects.toMatchObject({ stage: "cluster", cause: { reason: "Conflict" } });
  await f.runHook();
  expect(f.kubernetesResource("ConfigMap", "default", "a").data).toEqual({ k: "2" });
});

test("a jq patch stays in the operation's namespace and kind", async () => {
  const state = [map("a"), map("a", {}, { namespace: "other" })];
  const patching = (filter) =>
    ran({}, ({ patchCollector }) => patchCollector.patchWithJQ(filter, "v1", "ConfigMap", "default", "a"), { state });
  for (const filter of ['.metadata = {name: "a", namespace: "other"}', '.kind = "Secret"'])
    await expect(patching(filter)).rejects.toThrow("cannot change an object's apiVersion, kind or namespace");
  const f = await patching('del(.metadata.namespace) | .data.k = "1"');
  expect(f.changes()).toMatchObject([{ namespace: "default", after: { data: { k: "1" } } }]);
});

test("a JSON Patch path with a bare slash in a key is shown its cure", async () => {
  const patch = [{ op: "remove", path: "/metadata/labels/example.com/team" }];
  const handler = ({ patchCollector }) => patchCollector.patchWithJSON(patch, "v1", "ConfigMap", "default", "a");
  const state = [map("a", {}, { labels: { "example.com/team": "web" } })];
  await expect(ran({}, handler, { state })).rejects.toThrow("written ~1: example.com~1team");
});
