import { HookExecutionConfig, RunError } from "@hookrig/framework";
import { expect, test } from "vitest";
import { map, node, ran, rig, watching } from "./fixtures/rigs";

const LAST_RUN = [
  "hookError",
  "snapshots",
  "patchedOperations",
  "patchOperations",
  "collectedMetrics",
  "changes",
  "divergences",
];

test.each(LAST_RUN)("%s() throws before any run", (method) => {
  expect(() => rig({})[method]()).toThrow("has not run yet");
});

test("while a run is in flight, every method but kubeClient(), review() and close() fails", async () => {
  let release;
  const f = rig({}, () => new Promise((resolve) => (release = resolve)));
  const running = f.runHook();
  const methods = Object.getOwnPropertyNames(HookExecutionConfig.prototype).filter(
    (name) => !["constructor", "kubeClient", "review", "close"].includes(name),
  );
  for (const method of methods) {
    const args = ["runHook", "start", "settle"].includes(method) ? [] : ["a", "b"];
    await expect(async () => f[method](...args), method).rejects.toThrow("in flight");
  }
  await f.kubeClient().create(map("a"));
  expect(f.cluster.list({ kind: "ConfigMap" })).toHaveLength(1);
  release();
  await running;
  expect(f.hookError()).toBeUndefined();
});

test("a collector used after the handler has settled throws", async () => {
  let input;
  await ran({}, (given) => {
    input = given;
  });
  expect(() => input.values.set("a", 1)).toThrow("input.values was used after");
  expect(() => input.configValues.remove("a")).toThrow("input.configValues was used after");
  expect(() => input.patchCollector.create(map("a"))).toThrow("input.patchCollector was used after");
  expect(() => input.metricsCollector.inc("a")).toThrow("input.metricsCollector was used after");
});

test("a lookup of an unknown kind, or with the wrong scope, throws", () => {
  const f = rig({});
  expect(() => f.kubernetesResource("Widget", "a", "b")).toThrow(/registerCRD|crds/);
  expect(() => f.kubernetesGlobalResource("Pod", "b")).toThrow("namespace");
  expect(() => f.kubernetesResource("Node", "default", "b")).toThrow("cluster-scoped");
  expect(f.kubernetesResource("Node", "", "b")).toBeUndefined();
});

test("a failed kubeStateSet leaves the old state whole", () => {
  const f = rig({}, undefined, { state: [node("a")] });
  expect(() => f.kubeStateSet([node("b"), { apiVersion: "x/v1", kind: "Widget", metadata: { name: "w" } }])).toThrow(
    "Widget",
  );
  expect(() => f.kubeStateSet(`${JSON.stringify(node("b"))}\n---\na: [`)).toThrow(/line \d/);
  expect(f.cluster.list({ kind: "Node" }).map(({ metadata }) => metadata.name)).toEqual(["a"]);
});

test("a failing filter names the binding and the object, and hides the success before it", async () => {
  const f = await ran(watching("Node", { jqFilter: ".spec.taints[] | .key" }));
  f.addKubeObject(node("worker-2"));
  const error = await f.runHook().catch((failure) => failure);
  expect(error).toBeInstanceOf(RunError);
  expect(error.stage).toBe("snapshots");
  expect(error.message).toBe(
    [
      'binding "seen": the jq filter failed on Node worker-2: cannot iterate over: null',
      "    .spec.taints[] | .key",
      "The operator would never start this binding. If the field is optional, write .spec.taints[]?",
    ].join("\n"),
  );
  expect(() => f.hookError()).toThrow(error);
});

test("a binding of an unknown kind says how to register it", async () => {
  await expect(rig(watching("Widget")).runHook()).rejects.toMatchObject({
    stage: "snapshots",
    message: expect.stringMatching(/binding "seen".*Widget[\s\S]*(registerCRD|crds)/),
  });
});

test.each([
  [watching("Node", { jqFilter: "{a:" }), {}, 'binding "seen": the jq filter does not compile'],
  [watching("Node", { selector: {} }), {}, 'unknown key "selector"'],
  [{}, { initalValues: {} }, 'Did you mean "initialValues"?'],
  [{}, { strict: "yes" }, "options.strict must be true or false"],
  [{}, { initialValues: "a: [" }, "initialValues"],
  [{}, { application: { name: "a" } }, "options.application must be {name, namespace}"],
  [{}, { strict: true }, "give moduleName, moduleDir"],
  [watching("Node", { group: "g" }), { strict: true, moduleName: "m" }, "kubernetes[0].group"],
  [watching("Node", { executeHookOnEvents: ["Added"] }), { strict: true, moduleName: "m" }, "Write true or false"],
  [{}, { strict: true, moduleName: "m", initialValues: { internal: {} } }, "write {m: {internal: …}}"],
])("a rig is refused when it is made: %#", (config, options, message) => {
  expect(() => new HookExecutionConfig(config, () => {}, options)).toThrow(message);
});

test("nothing that a hook or a test is given is shared", async () => {
  const initialValues = { list: [1] };
  const config = watching("ConfigMap");
  const handler = ({ snapshots, values, bindingContexts }) => {
    snapshots.get("seen")[0].data.k = "by the hook";
    bindingContexts[0].snapshots.seen[0].object.data.k = "by the context";
    values.getRaw("list").push(2);
  };
  const f = rig(config, handler, { initialValues, state: [map("a", { k: "1" })] });
  initialValues.list.push(3);
  config.kubernetes[0].kind = "Secret";
  await f.runHook();
  f.snapshots().get("seen")[0].data.k = "by the test";
  f.kubernetesResource("ConfigMap", "default", "a").data.k = "by the test";
  await f.runHook();
  expect(f.hookError()).toBeUndefined();
  expect(f.snapshots().get("seen")[0].data).toEqual({ k: "1" });
  expect(f.valuesJSON()).toBe('{"list":[1]}');
});

test("__proto__ is a key like any other", async () => {
  const f = await ran({}, ({ values }) => values.set("__proto__.polluted", true));
  expect(f.valuesJSON()).toBe('{"__proto__":{"polluted":true}}');
  expect({}.polluted).toBeUndefined();
});

test("the handler gets the test's signal, or else one that close() aborts", async () => {
  const untilAborted = ({ signal }) =>
    new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
  const controller = new AbortController();
  const f = rig({}, untilAborted);
  setTimeout(() => controller.abort(new Error("enough")));
  await f.runHook({ signal: controller.signal });
  expect(f.hookError().message).toBe("enough");

  setTimeout(() => f.close());
  await f.runHook();
  expect(f.hookError().message).toContain("closed");
  await expect(f.runHook()).rejects.toThrow("The rig is closed");
});

test("a handler that returns an error, as in Go, does not pass for a success", async () => {
  const f = rig({}, async () => new Error("no zones"));
  await f.runHook();
  expect(f.hookError().message).toMatch(/throw it: no zones/);
});

test.each([
  [(f) => f.kubeStateSet(node("a"), node("b")), "Put several in an array"],
  [(f) => f.addKubeObject(node("a"), node("b")), "Put several in an array"],
  [(f) => f.kubernetesResource("Node", "a"), "use kubernetesGlobalResource"],
  [(f) => f.kubernetesGlobalResource("Node", "default", "a"), "use kubernetesResource"],
  [(f) => f.runHook("nightly"), "give an object such as {signal, binding}, not 'nightly'"],
  [(f) => f.runHook(new AbortController().signal), "runHook({signal})"],
  [(f) => f.runHook({ signal: new AbortController() }), "controller.signal"],
  [(f) => f.start(5), "give an object such as {maxRuns, merge}, not 5"],
  [(f) => f.dependencyContainer().setClock(new Date()), "new FakeClock(date)"],
  [(f) => f.dependencyContainer().setHTTPClient({ do() {} }), "a function like fetch"],
  [(f) => f.dependencyContainer().setRegistryClient(undefined), "takes a client"],
  [(f) => f.valuesSet("password", Buffer.from("abc")), "encode the bytes as text"],
  [() => rig(watching("Pod", { namespace: "shop" })), 'Did you mean "namespaceSelector"?'],
  [() => ran({}, (input) => input.patchCollector.delete("v1", "Node", "a")), "apiVersion, kind, namespace, name"],
])("a slip in a call is refused with its cure: %#", async (slip, cure) => {
  await expect(async () => slip(rig({}))).rejects.toThrow(cure);
});
