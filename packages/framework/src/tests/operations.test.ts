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
