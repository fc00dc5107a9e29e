import { expect, test } from "vitest";
import { crd, custom } from "./fixtures/crd";
import { map, moduleDir, ran, rig } from "./fixtures/rigs";
import { hearWarnings } from "./fixtures/warnings";

const warnings = hearWarnings();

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

const startup = { onStartup: { order: 1 } };
const strictly = (operate, options = {}) =>
  rig(startup, ({ patchCollector }) => operate(patchCollector), { strict: true, moduleName: "m", ...options });
const [things, thing] = [crd("a.io", "Thing"), custom("a.io", "Thing")];
const atThing = ["a.io/v1", "Thing", "default", "a"];
const createMaps = (patches, count) => Array.from({ length: count }, (_, n) => patches.createOrUpdate(map(`m${n}`)));

test.each([
  ["a create", (patches) => patches.create(thing)],
  ["a forgiven patch", (patches) => patches.patchWithMerge({ a: 1 }, ...atThing, { ignoreMissingObject: true })],
  ["a delete", (patches) => patches.delete("", "things", "default", "a")],
  ["a create a few operations later", (patches) => [createMaps(patches, 3), patches.create(thing)]],
  ["a create after a delete that found nothing", (patches) => [patches.delete(...at("no")), patches.create(thing)]],
])("%s of a kind that the same run defines fails, and works in the next", async (_, use) => {
  const operate = (patches) => [patches.createOrUpdate(things), use(patches)];
  const f = strictly(operate);
  await expect(f.runHook()).rejects.toThrow(/only just created the CRD of Thing[\s\S]*in an earlier run/);
  expect(f.cluster.list({ kind: "Thing" })).toEqual([]);
  await f.runHook();

  const lenient = strictly(operate, { strict: false });
  await lenient.runHook();
  expect(lenient.divergences()).toMatchObject([{ code: "operator-quirk" }]);
});

test.each([
  ["the CRD is in the state", { state: [things] }, () => {}, []],
  ["the kind is registered", { crds: [things] }, () => {}, []],
  ["a delete makes the operator wait", { state: [map("old")] }, (patches) => patches.delete(...at("old")), []],
  ["the rate limit makes it wait", {}, (patches) => createMaps(patches, 10), [expect.stringContaining("is slow")]],
])("a run may use the kind of its CRD where %s", async (_, options, between, warned) => {
  const f = strictly((patches) => [patches.createOrUpdate(things), between(patches), patches.create(thing)], options);
  await f.runHook();
  expect([f.cluster.list({ kind: "Thing" }).length, warnings]).toEqual([1, warned]);
});

const forgiven = { ignoreMissingObject: true };

test.each([
  [(patches) => patches.delete("", "things.a.io", "default", "a"), "Write the kind Thing, with the apiVersion a.io/v1"],
  [(patches) => patches.delete("a.io/v1", "item", "default", "a"), 'knows no kind "item"'],
  [(patches) => patches.delete("v1", "ConfigMap", "", "default/a"), "cannot hold a slash"],
  [
    (patches) => patches.patchWithJQ(".data.k = .kind", ...at("a"), { ...forgiven, subresource: "status" }),
    "only the read",
  ],
  [(patches) => patches.patchWithJQ('.metadata.name = "b"', ...at("a"), forgiven), "only the read"],
])("strict mode fails, and the default mode notes: $1", async (operate, message) => {
  const state = [crd("a.io", "Thing", { singular: "item" }), map("a")];
  await expect(strictly(operate, { state }).runHook()).rejects.toThrow(message);
  const lenient = strictly(operate, { state, strict: false });
  await lenient.runHook();
  expect(lenient.divergences()).toEqual([{ code: "operator-quirk", message: expect.stringContaining(message) }]);
});

test("only an object of a built-in kind may lack its apiVersion", async () => {
  const state = [things, thing, map("a")];
  const strip = 'del(.apiVersion) | .data.k = "1"';
  const f = strictly(
    (patches) => [patches.create({ ...map("b"), apiVersion: undefined }), patches.patchWithJQ(strip, ...at("a"))],
    { state },
  );
  await f.runHook();
  expect(Object.keys(dataByName(f))).toEqual(["a", "b"]);
  expect(dataByName(f).a).toEqual({ k: "1" });
  for (const operate of [
    (patches) => patches.createOrUpdate({ ...thing, apiVersion: undefined }),
    (patches) => patches.patchWithJQ(strip, ...atThing),
  ])
    await expect(strictly(operate, { state }).runHook()).rejects.toThrow("needs an apiVersion, such as a.io/v1");
});

test("a kind of several groups is that of the first by name, with a warning", async () => {
  const state = [crd("b.io", "Thing"), things, custom("b.io", "Thing"), thing];
  const f = strictly((patches) => patches.delete("", "Thing", "default", "a"), { state });
  await f.runHook();
  expect(f.changes()).toMatchObject([{ type: "removed", apiVersion: "a.io/v1" }]);
  expect(warnings).toEqual([expect.stringContaining("Give an apiVersion")]);
});

test("of a patch's text only the first document counts, with a warning", async () => {
  const f = strictly((patches) => patches.patchWithMerge("data: {k: x}\n---\ndata: {k: z}", ...at("a")), {
    state: [map("a")],
  });
  await f.runHook();
  expect([dataByName(f), warnings]).toEqual([{ a: { k: "x" } }, [expect.stringContaining("only the first document")]]);
});

test("an application cannot leave a name to generateName", async () => {
  const operate = (patches) => patches.create(map(undefined, {}, { generateName: "job-" }));
  const options = { moduleName: undefined, application: { name: "cart", namespace: "default" } };
  await expect(strictly(operate, options).runHook()).rejects.toThrow('Invalid value: "d8a-cart-"');
  expect(warnings).toEqual([expect.stringContaining("ignores generateName")]);
  const lenient = strictly(operate, { ...options, strict: false });
  await lenient.runHook();
  expect([Object.keys(dataByName(lenient)), lenient.divergences()]).toMatchObject([
    [expect.stringMatching(/^job-/)],
    [{ code: "operator-quirk" }],
  ]);
});
