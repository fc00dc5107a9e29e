import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { ApiError, anything, MockController, nopLogger, valueResult } from "./index";

const ref = { kind: "Pod", namespace: "default", name: "web" };

describe("answers", () => {
  test("thenReturn, thenThrow and thenDo", () => {
    using mocks = new MockController();
    const values = mocks.values();
    const result = valueResult("x");
    const error = new Error("not a list");
    values.getMock.when("a").thenReturn(result);
    values.arrayCountMock.thenThrow(error);
    values.existsMock.thenDo((path) => path === "yes");

    expect(values.get("a")).toBe(result);
    expect(() => values.arrayCount("a")).toThrow(error);
    expect(["yes", "no"].map((path) => values.exists(path))).toEqual([true, false]);
  });

  test("an asynchronous method gives a promise", async () => {
    using mocks = new MockController();
    const client = mocks.kubernetesClient();
    const conflict = new ApiError({ code: 409, reason: "Conflict", message: "stale" });
    client.getMock.thenResolve({ kind: "Pod" });
    client.updateMock.thenReject(conflict);
    client.createMock.thenDo((object) => object);
    client.patchMock.thenDo(() => {
      throw conflict;
    });

    await expect(client.get(ref)).resolves.toEqual({ kind: "Pod" });
    await expect(client.update({})).rejects.toBe(conflict);
    await expect(client.create({ a: 1 })).resolves.toEqual({ a: 1 });
    await expect(client.patch(ref, {})).rejects.toBe(conflict);
  });

  test("a method that gives nothing needs none", async () => {
    using mocks = new MockController();
    const [values, clock] = [mocks.values(), mocks.clock()];
    values.setMock.when("a", 1);
    clock.sleepMock.times(1);
    expect(values.set("a", 1)).toBeUndefined();
    await expect(clock.sleep(5)).resolves.toBeUndefined();
  });

  test("any other method does", () => {
    const mocks = new MockController();
    const values = mocks.values();
    values.getMock.when("a");
    expect(() => values.get("a")).toThrow(/has no answer.*thenReturn/);
    expect(() => mocks.verify()).toThrow(/has no answer/);
  });

  test.each([
    [(mock) => mock.thenResolve(1), /gives no promise/],
    [(mock) => mock.thenReject(1), /gives no promise/],
    [(mock) => mock.thenDo(1), /takes a function/],
    [(mock) => mock.thenReturn(1).thenReturn(2), /already has its answer/],
    [(mock) => mock.times(1).times(2), /already has its times/],
    [(mock) => mock.times(-1), /whole number/],
    [(mock) => mock.times(1).when("a"), /comes first/],
  ])("a wrong set-up is refused: %s", (setUp, message) => {
    expect(() => setUp(new MockController().values().arrayCountMock)).toThrow(message);
  });
});

describe("verify", () => {
  test("fails on an unexpected call that the hook caught, and keeps its stack", () => {
    const mocks = new MockController();
    let caught;
    try {
      mocks.logger().info("hello");
    } catch (error) {
      caught = error;
    }
    expect(caught.message).toBe(
      'Unexpected call: logger.info("hello")\n  logger.info has no expectation. Set one through infoMock.',
    );
    expect(() => mocks.verify()).toThrow(expect.objectContaining({ cause: caught }));
    expect(() => mocks.verify()).toThrow(caught.message);
  });

  test("lists every expectation that is not met", () => {
    const mocks = new MockController();
    const values = mocks.values();
    values.setMock.when("a", anything());
    values.removeMock.times(2);
    values.remove("b");
    expect(() => mocks.verify()).toThrow(
      'Missing call: values.set("a", anything())\n  It was expected at least once, and called 0 times.\n\n' +
        "Missing call: values.remove(any arguments)\n  It was expected 2 times, and called once.",
    );
  });

  test("runs at the end of a using block", () => {
    expect(() => {
      using mocks = new MockController();
      mocks.values().removeMock.when("a");
    }).toThrow(/Missing call/);
  });
});

test("an unexpected call is shown beside the nearest expectation", () => {
  const values = new MockController().values();
  values.setMock.when("other", { replicas: 3, name: "x" });
  values.setMock.when("web", { replicas: 2, name: "x" });
  values.setMock.when("third", 1);
  expect(() => values.set("web", { replicas: 3, name: "x" })).toThrow(
    [
      `Unexpected call: values.set("web", { replicas: 3, name: 'x' })`,
      `  Nearest expectation: values.set("web", { replicas: 2, name: 'x' })`,
      "    argument 2 at replicas: expected 2, got 3",
    ].join("\n"),
  );
});

test("calls() has the calls of all mocks, as they were made", () => {
  const mocks = new MockController();
  const [first, second] = [mocks.values(), mocks.values()];
  first.setMock.times(1);
  const list = [1];
  first.set("a", list);
  list.push(2);
  expect(() => second.remove("b", undefined)).toThrow(/values#2.remove/);
  mocks.calls()[0].args[1].push(3);
  expect(mocks.calls()).toEqual([
    { mock: "values", method: "set", args: ["a", [1]] },
    { mock: "values#2", method: "remove", args: ["b"] },
  ]);
});

describe("input", () => {
  test("has the given parts, and strict mocks for the rest", () => {
    const mocks = new MockController();
    const values = mocks.values();
    const input = mocks.input({ values, logger: nopLogger, dc: undefined });
    input.configValues.existsMock.thenReturn(true);

    expect(input.values).toBe(values);
    expect(input.logger).toBe(nopLogger);
    expect(input.configValues.exists("a")).toBe(true);
    expect([input.signal.aborted, input.bindingContexts]).toEqual([false, []]);
    mocks.verify();
    expect(() => input.snapshots.get("x")).toThrow(/Unexpected call: snapshots.get/);
    expect(() => input.patchCollector.create({})).toThrow(/Unexpected call: patchCollector.create/);
    expect(() => input.metricsCollector.inc("x")).toThrow(/Unexpected call: metricsCollector.inc/);
    expect(() => input.dc.getClock()).toThrow(/Unexpected call: dependencyContainer.getClock/);
  });

  test("refuses what is no part", () => {
    expect(() => new MockController().input({ value: {} })).toThrow(/Did you mean "values"/);
    expect(() => new MockController().input(null)).toThrow(/object of parts/);
  });
});

test("a mock can be awaited, logged, diffed and given as an answer, with no call made", async () => {
  using mocks = new MockController();
  const [registry, image, http] = [mocks.registryClient(), mocks.registryImage(), mocks.httpClient()];
  expect(await image).toBe(image);
  expect(inspect({ image, http })).toBe("{ image: [mock registryImage], http: [mock httpClient] }");
  expect(() => expect(mocks.input()).toEqual({ image })).toThrow(/to deeply equal/);
  expect(image).not.toEqual(mocks.registryImage());
  expect(() => JSON.stringify(mocks.input())).not.toThrow();
  expect(mocks.calls()).toEqual([]);

  registry.imageMock.when("v1").thenResolve(image);
  expect(await registry.image("v1")).toBe(image);
});
