import { describe, expect, test } from "vitest";
import { anything, MockController } from "../index";

function setUp() {
  const mocks = new MockController();
  const values = mocks.values();
  const counts = (...paths) => paths.map((path) => values.arrayCount(path));
  return { mocks, values, counts, count: values.arrayCountMock, metrics: mocks.metricsCollector() };
}

describe("which expectation answers", () => {
  test("one without times takes any number of calls", () => {
    const { mocks, count, counts } = setUp();
    count.when("a").thenReturn(1);
    expect(counts("a", "a", "a")).toEqual([1, 1, 1]);
    mocks.verify();
  });

  test("times makes a sequence", () => {
    const { mocks, count, counts } = setUp();
    count.thenReturn(1).times(1);
    count.when("a").times(2).thenReturn(2);
    count.when("a").thenReturn(3);
    expect(counts("a", "a", "a", "a", "a")).toEqual([1, 2, 2, 3, 3]);
    mocks.verify();
  });

  test("one with neither when nor times takes only what is left", () => {
    const { count, counts } = setUp();
    count.thenReturn(0);
    count.when("a").thenReturn(1).times(1);
    expect(counts("a", "b", "a")).toEqual([1, 0, 0]);
  });

  test("otherwise the earliest does, and verify says so", () => {
    const { mocks, count, counts } = setUp();
    count.when(anything()).thenReturn(0);
    count.when("a").thenReturn(1);
    expect(counts("a", "a")).toEqual([0, 0]);
    expect(() => mocks.verify()).toThrow("The earlier values.arrayCount(anything()) takes such calls.");
  });

  test("a call past times is unexpected", () => {
    const { mocks, count, counts } = setUp();
    count.when("a").thenReturn(1).times(2);
    expect(() => counts("a", "a", "a")).toThrow(/expected 2 times, and this call is one too many/);
    expect(() => mocks.verify()).toThrow(/one too many/);
  });

  test("times(0) forbids a call that a fallback would take", () => {
    const { mocks, count, counts } = setUp();
    count.thenReturn(0);
    count.when("secret").times(0);
    counts("a");
    mocks.verify();
    expect(() => counts("secret")).toThrow(/never to be called/);
    expect(() => counts("secret")).toThrow(/never to be called/);
  });
});

describe("inOrder", () => {
  function ordered() {
    const rig = setUp();
    rig.values.removeMock.when("free");
    rig.mocks.inOrder();
    rig.values.setMock.when("a", 1);
    rig.metrics.incMock.when("runs").times(2);
    rig.values.setMock.when("b", 2);
    const steps = {
      f: () => rig.values.remove("free"),
      a: () => rig.values.set("a", 1),
      i: () => rig.metrics.inc("runs"),
      b: () => rig.values.set("b", 2),
    };
    return (script) => {
      for (const step of script) steps[step]();
      rig.mocks.verify();
    };
  }

  test.each(["faiib", "aaifibbf"])("takes %s", (script) => {
    expect(() => ordered()(script)).not.toThrow();
  });

  test.each([
    ["i", 'out of order: it was expected after values.set("a", 1)'],
    ["aib", 'out of order: it was expected after metricsCollector.inc("runs")'],
    ["aia", 'out of order: it was expected before metricsCollector.inc("runs")'],
    ["faii", 'Missing call: values.set("b", 2)'],
  ])("refuses %s", (script, message) => {
    expect(() => ordered()(script)).toThrow(message);
  });

  test("the same call may stand at several places", () => {
    const { mocks, values, count, counts } = setUp();
    mocks.inOrder();
    count.when("a").thenReturn(1);
    count.when("a").thenReturn(2);
    values.removeMock.when("a");
    count.when("a").thenReturn(3);
    expect(counts("a", "a", "a")).toEqual([1, 2, 2]);
    values.remove("a");
    expect(counts("a")).toEqual([3]);
    mocks.verify();
  });
});
