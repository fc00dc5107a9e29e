import { RecordingMetricsCollector } from "@hookrig/core/internal";
import { describe, expect, test } from "vitest";
import { FakeClock, InputBuilder, newValues, nopLogger, RecordingPatchCollector, StaticSnapshots } from "../index";

describe("with no set-up", () => {
  test("every collector works, and the accessors give them", () => {
    const builder = new InputBuilder();
    const input = builder.build();
    input.values.set("a", input.snapshots.get("nodes").length);
    input.configValues.set("b", 2);
    input.patchCollector.delete("v1", "Pod", "default", "web");
    input.metricsCollector.inc("runs");
    input.logger.with({ a: 1 }).info("unheard");

    expect(builder.values().getPatches()).toEqual([{ op: "add", path: "/a", value: 0 }]);
    expect(builder.configValues().getPatches()).toEqual([{ op: "add", path: "/b", value: 2 }]);
    expect(builder.recordingPatchCollector().filter("Delete")).toMatchObject([{ name: "web" }]);
    expect(builder.metricsCollector().collectedMetrics()).toMatchObject([{ name: "runs", value: 1 }]);
    expect(builder.logBuffer()).toBeUndefined();
    expect(input.bindingContexts).toEqual([]);
  });

  test("the clock is a fake one of its own", async () => {
    const { dc } = new InputBuilder().build();
    await dc.getClock().sleep(1000);
    expect(dc.getClock().now().toISOString()).toBe("2025-01-01T00:00:01.000Z");
    expect(new InputBuilder().build().dc.getClock().now().toISOString()).toBe("2025-01-01T00:00:00.000Z");
  });

  test.each([
    ["getHTTPClient", (dc) => dc.getHTTPClient()("https://example.invalid/")],
    ["getRegistryClient", (dc) => dc.getRegistryClient("example.invalid/app").listTags()],
    ["getK8sClient", (dc) => dc.getK8sClient().list({ kind: "Pod" })],
    ["getK8sClient", (dc) => dc.getK8sClient().watch({ kind: "Pod" })[Symbol.asyncIterator]().next()],
    ["getClientConfig", (dc) => dc.getClientConfig()],
  ])("a call through %s rejects, and says what to give", async (method, call) => {
    await expect(call(new InputBuilder().build().dc)).rejects.toThrow(`withDependencyContainer({${method}:`);
  });

  test("the signal is the input's own, survives a spread and can be replaced", () => {
    const input = new InputBuilder().build();
    const copy = { ...input };
    expect(Object.keys(copy)).toHaveLength(9);
    expect(copy.signal.aborted).toBe(false);
    expect(copy.signal).toBe(input.signal);
    expect(new InputBuilder().build().signal).not.toBe(input.signal);
    input.signal = AbortSignal.abort();
    expect(input.signal.aborted).toBe(true);
  });
});

test.each([
  ["JSON", '{"a":1}'],
  ["YAML", "a: 1"],
  ["Map", { a: 1 }],
])("seeds values and config values from %s", (form, seed) => {
  const read = ({ values, configValues }) => [values.getRaw("a"), configValues.getRaw("a")];
  expect(read(new InputBuilder()[`withValues${form}`](seed).build())).toEqual([1, undefined]);
  expect(read(new InputBuilder()[`withConfigValues${form}`](seed).build())).toEqual([undefined, 1]);
});

const parts = () => [
  ["withSnapshots", "snapshots", new StaticSnapshots()],
  ["withValues", "values", newValues()],
  ["withConfigValues", "configValues", newValues()],
  ["withPatchCollector", "patchCollector", new RecordingPatchCollector()],
  ["withMetricsCollector", "metricsCollector", new RecordingMetricsCollector()],
  ["withDependencyContainer", "dc", new InputBuilder().build().dc],
  ["withLogger", "logger", { ...nopLogger }],
];

test.each(parts())("%s puts that very part in the input, and refuses anything else", (method, member, part) => {
  const builder = new InputBuilder()[method](part);
  for (const wrong of [undefined, "text", { a: 1 }]) expect(() => builder[method](wrong)).toThrow(`${method}:`);
  expect(builder.build()[member]).toBe(part);
});

test.each(parts())("%s after build() is loud until the next build()", (method, member, part) => {
  const builder = new InputBuilder();
  const [first, second] = [builder.build(), builder.build()];
  const original = first[member];
  expect(second[member]).toBe(original);

  builder[method](part)[method](part);
  expect(() => first[member]).toThrow(`input.${member} is out of date: ${method}()`);
  expect(() => ({ ...second })).toThrow(/out of date/);

  expect(builder.build()[member]).toBe(part);
  builder[method](part);
  expect(first[member]).toBe(original);
});

test("a with… call after an accessor takes effect", () => {
  const builder = new InputBuilder();
  builder.values();
  expect(builder.withValuesJSON('{"a":1}').build().values.getRaw("a")).toBe(1);
});

test("snapshots added after build() are seen", () => {
  const builder = new InputBuilder().withSnapshot("x", { n: 1 });
  const input = builder.build();
  builder.withSnapshot("x", { n: 2 }).snapshots().add("x", { n: 3 });
  expect(input.snapshots.get("x")).toEqual([{ n: 1 }, { n: 2 }, { n: 3 }]);
});

test("the recorder and the log buffer are there only while they are in use", () => {
  const builder = new InputBuilder().withCapturedLogger().withPatchCollector(new RecordingPatchCollector());
  builder.build().logger.named("sub").debug("hello", { n: 1 });
  expect(JSON.parse(`${builder.logBuffer()}`)).toEqual({ level: "debug", logger: "sub", msg: "hello", n: 1 });
  expect(builder.recordingPatchCollector()).toBeUndefined();

  builder.withLogger(nopLogger).withRecordingPatchCollector();
  expect(builder.logBuffer()).toBeUndefined();
  expect(builder.build().patchCollector).toBe(builder.recordingPatchCollector());
});

test("a part of a dependency container keeps the other defaults", async () => {
  class OnlyClock {
    clock = new FakeClock("2030-01-01T00:00:00Z");
    getClock() {
      return this.clock;
    }
  }
  const { dc } = new InputBuilder().withDependencyContainer(new OnlyClock()).build();
  expect(dc.getClock().now().getUTCFullYear()).toBe(2030);
  await expect(dc.getClientConfig()).rejects.toThrow(/withDependencyContainer/);
  expect(() => new InputBuilder().withDependencyContainer({ getHttpClient() {} })).toThrow(/mean "getHTTPClient"/);
});

test("a text that does not parse throws at its call, and changes nothing", () => {
  const builder = new InputBuilder().withValuesJSON('{"a":1}');
  const input = builder.build();
  expect(() => builder.withValuesJSON("{\n?")).toThrow(/withValuesJSON, line 2/);
  expect(() => builder.withConfigValuesYAML("a: 1\nb: [")).toThrow(/withConfigValuesYAML.*line 2/);
  expect(input.values.getRaw("a")).toBe(1);
  expect(() => new InputBuilder({ values: {} })).toThrow(/takes nothing/);
});

describe("buildApplication", () => {
  const instance = { name: "shop", namespace: "team-a" };

  test("gives read-only settings, and no way out of the namespace", () => {
    const builder = new InputBuilder().withConfigValuesMap({ replicas: 2 }).withSnapshot("pods", { name: "web" });
    const input = builder.buildApplication(instance);
    input.patchCollector.create({ apiVersion: "v1", kind: "Secret", metadata: { name: "key", namespace: "other" } });
    input.patchCollector.delete("v1", "Pod", input.snapshots.get("pods")[0].name);

    expect(builder.recordingPatchCollector().recorded()).toMatchObject([
      { type: "Create", namespace: "team-a", name: "key" },
      { type: "Delete", namespace: "team-a", name: "web" },
    ]);
    expect(input.instance).toEqual(instance);
    expect(input.settings.get("replicas").int()).toBe(2);
    expect({ ...input }.signal.aborted).toBe(false);
    expect([input.settings.set, input.configValues, input.dc.getK8sClient]).toEqual([undefined, undefined, undefined]);
  });

  test("late settings are loud", () => {
    const builder = new InputBuilder();
    const input = builder.buildApplication(instance);
    builder.withConfigValuesMap({ replicas: 2 });
    expect(() => input.settings).toThrow(/input.settings is out of date: withConfigValuesMap/);
  });

  test.each([undefined, { name: "shop" }, { name: "", namespace: "a" }, { ...instance, prefix: "x" }])(
    "refuses the instance %j",
    (wrong) => {
      expect(() => new InputBuilder().buildApplication(wrong)).toThrow(/^buildApplication: /);
    },
  );
});
