import { describe, expect, test } from "vitest";
import { hook, map, moduleOf, sets } from "../fixtures/modules";

const secret = (name) => ({ ...map(name), kind: "Secret" });
const binding = (name, keys = {}) => ({ name, kind: "ConfigMap", ...keys });
const onEvents = (name, keys) => binding(name, { executeHookOnSynchronization: false, ...keys });
const names = (runs) =>
  runs.map(({ input }) =>
    input
      .contexts()
      .map(({ binding, object }) => object?.metadata.name ?? binding)
      .join("+"),
  );

describe("Synchronization", () => {
  const off = { executeHookOnSynchronization: false };
  const side = { queue: "side" };
  test.each([
    ["addon-operator", [{}, {}, {}], ["a+b+c"]],
    ["addon-operator", [{}, off, {}], ["a", "c"]],
    ["addon-operator", [{}, { ...side, ...off }, {}], ["a+c"]],
    ["addon-operator", [{}, side, {}], ["a+c", "b"]],
    ["addon-operator", [side, { ...side, waitForSynchronization: false }, side], ["a", "b", "c"]],
    ["shell-operator", [{}, {}, {}], ["a", "b", "c"]],
    ["shell-operator", [{}, { group: "g" }, side], ["a", "b+c"]],
    ["shell-operator", [{ group: "g", ...off }, { group: "h" }, off], ["b+c"]],
  ])("under %s, %j run as %j", async (operator, keys, expected) => {
    const kubernetes = keys.map((more, index) => binding("abc"[index], more));
    const moduleName = operator === "addon-operator" ? "demo" : undefined;
    expect(names(await moduleOf([hook("h", { kubernetes })], { moduleName }).queue.start(100))).toEqual(expected);
  });
});

describe("merged events", () => {
  async function settled(hooks, objects, merge = true) {
    const { cluster, queue } = moduleOf(hooks);
    await queue.start(100);
    for (const object of objects) cluster.seed(object);
    return { queue, runs: names(await queue.settle(100, merge)) };
  }

  test("of one hook come in one run, in their order", async () => {
    const kubernetes = [onEvents("maps"), onEvents("secrets", { kind: "Secret" })];
    const { runs } = await settled([hook("h", { kubernetes })], [map("a"), secret("b"), map("c")]);
    expect(runs).toEqual(["a+b+c"]);
  });

  test("of a group collapse into one context", async () => {
    const kubernetes = [onEvents("maps", { group: "g" })];
    expect((await settled([hook("h", { kubernetes })], [map("a"), map("b")])).runs).toEqual(["maps"]);
  });

  test("stay within their queue", async () => {
    const kubernetes = [onEvents("maps"), onEvents("secrets", { kind: "Secret", queue: "side" })];
    const { runs } = await settled([hook("h", { kubernetes })], [map("a"), secret("b"), map("c"), secret("d")]);
    expect(runs).toEqual(["a+c", "b+d"]);
  });

  test("do not overtake another hook's", async () => {
    const hooks = [
      hook("h", { kubernetes: [onEvents("maps")] }),
      hook("i", { kubernetes: [onEvents("s", { kind: "Secret" })] }),
    ];
    expect((await settled(hooks, [map("a"), map("b"), secret("c"), map("d")])).runs).toEqual(["a+b", "c", "d"]);
  });

  test("bring one round", async () => {
    const config = { kubernetes: [onEvents("maps")], onBeforeHelm: { order: 1 } };
    const setter = hook("h", config, ({ contexts }) => (contexts[0].type ? sets("count", contexts.length) : {}));
    expect((await settled([setter], [map("a"), map("b")])).runs).toEqual(["a+b", "beforeHelm"]);
  });

  test("are no limit to how many may wait", async () => {
    const maps = Array.from({ length: 150 }, (_, index) => map(`m${index}`));
    expect((await settled([hook("h", { kubernetes: [onEvents("maps")] })], [maps])).runs).toHaveLength(1);
  });

  test.each([
    [[map("a")], false],
    [[map("a"), map("b")], true],
  ])("are known to have been possible, %#", async (objects, expected) => {
    const { queue } = await settled([hook("h", { kubernetes: [onEvents("maps")] })], objects, false);
    expect(queue.couldHaveMerged).toBe(expected);
  });
});
