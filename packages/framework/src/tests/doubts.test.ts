import { describe, expect, test } from "vitest";
import { matchers } from "../matchers";
import { map, moduleDir, ran, rig, watching } from "./fixtures/rigs";
import { hearWarnings } from "./fixtures/warnings";

expect.extend(matchers);

const strict = { moduleName: "shop", strict: true };
const helm = { onBeforeHelm: { order: 1 } };
const boom = () => {
  throw new Error("boom");
};

const warnings = hearWarnings();
const warnedOf = (text) => expect(warnings).toEqual([expect.stringContaining(text)]);

describe("a handler's error", () => {
  test("that nobody asked for is told when the rig closes", async () => {
    const f = rig(helm, boom);
    await f.runHook();
    expect(warnings).toEqual([]);
    await f.close();
    warnedOf("did not ask for the error: boom");
  });

  test("is told after a check of the state, though the rig stays open", async () => {
    const f = rig(helm, boom, strict);
    await f.runHook();
    expect(f).not.toHaveValue("shop.count");
    await null;
    warnedOf("boom");
  });

  test("is told when toSucceed has seen only a later run", async () => {
    let runs = 0;
    const f = rig({ ...watching("ConfigMap", { allowFailure: true }), ...helm }, () => runs++ || boom());
    await f.start();
    expect(f).toSucceed();
    await null;
    warnedOf("boom");
  });

  test.each([
    ["hookError()", (f) => expect(f.hookError()).toBeDefined()],
    ["toSucceed", (f) => expect(f).not.toSucceed()],
    ["a run's error", (_, runs) => expect(runs).toMatchObject([{ error: { message: "boom" } }])],
  ])("is not told once %s has asked", async (_, ask) => {
    const f = rig(helm, boom, strict);
    const runs = await f.start();
    expect(f).not.toHaveValue("shop.count");
    ask(f, runs);
    await f.close();
    expect(warnings).toEqual([]);
  });
});

describe("a change that the hook has not run for", () => {
  async function started() {
    const f = rig({ ...watching("ConfigMap", { jqFilter: ".data.colour" }), ...helm }, () => {}, {
      ...strict,
      state: [map("a", { colour: "red" })],
    });
    await f.start();
    return f;
  }

  test.each([
    [(f) => f.hookError(), "has not run yet for the change to ConfigMap default/b. Add settle"],
    [(f) => expect(f).toHaveResource("ConfigMap", "default", "a"), "Add settle"],
    [(f) => f.runHook(), "ConfigMap default/b, and this run drops that event"],
    [(f) => f.close(), "the rig closed before the hook ran"],
  ])("is told, %#", async (act, text) => {
    const f = await started();
    f.addKubeObject(map("b"));
    await act(f);
    warnedOf(text);
  });

  test("may be one of the settings", async () => {
    const f = await started();
    f.configValuesSet("shop.size", 1);
    f.hookError();
    warnedOf("the new settings");
  });

  test("is none if it would run nothing, or once it has run", async () => {
    const f = await started();
    f.addKubeObject([map("a", { colour: "red", size: "1" }), { ...map("s"), kind: "Secret" }]);
    f.hookError();
    f.addKubeObject(map("b"));
    await f.settle();
    expect(f).toSucceed();
    expect(warnings).toEqual([]);
  });

  test("is none if the hook made it in a single run", async () => {
    const f = rig(watching("ConfigMap"), ({ patchCollector, bindingContexts }) => {
      if (creates) patchCollector.create(map(bindingContexts[0].binding));
    });
    let creates = false;
    await f.start();
    creates = true;
    await f.runHook();
    expect(f).toSucceed();
    expect(warnings).toEqual([]);
  });

  test("toSucceed after a settle that ran nothing is told", async () => {
    const f = await started();
    await f.settle();
    expect(f).toSucceed();
    warnedOf("ran no hook");
  });
});

test.each([
  [{ executeHookOnSynchronization: false }, {}, true],
  [{ executeHookOnSynchronization: false }, helm, false],
  [{}, {}, false],
])("a single run for a binding with %j, beside %j, is doubted: %s", async (keys, more, isDoubted) => {
  await ran({ ...watching("ConfigMap", keys), ...more }, () => {}, strict);
  expect(warnings).toEqual(isDoubted ? [expect.stringContaining("executeHookOnSynchronization is false")] : []);
});

test("a fault that never fired is told when the rig closes", async () => {
  const f = rig(helm, ({ patchCollector }) => patchCollector.create(map("a")));
  f.cluster.failOn({ verb: "create", kind: "ConfigMap" });
  f.cluster.failOn({ verb: "update", kind: "ConfigMap" });
  await expect(f.runHook()).rejects.toThrow();
  await f.close();
  warnedOf("update");
});

test("a doubtful fixture is told in strict mode", () => {
  const state = [map("a", {}, { namepsace: "shop" })];
  rig(helm, () => {}, { state });
  expect(warnings).toEqual([]);
  rig(helm, () => {}, { ...strict, state });
  warnedOf("namepsace");
});

describe("toHaveResource", () => {
  const withMap = () => ran(helm, () => {}, { ...strict, state: [map("keep", { a: "b" })] });

  test("doubts an absence in a Namespace that never was", async () => {
    const f = await withMap();
    expect(f).not.toHaveResource("ConfigMap", "default", "other");
    expect(f).not.toHaveResource("ConfigMap", "keep", "default");
    warnedOf('there never was a Namespace "keep"');
  });

  test("doubts a {} that has matched a full mapping", async () => {
    const f = await withMap();
    expect(f).toHaveResource("ConfigMap", "default", "keep", { data: expect.any(Object) });
    expect(f).toHaveResource("ConfigMap", "default", "keep", { data: {} });
    warnedOf("data of ConfigMap default/keep is not empty");
  });
});

describe("a path that cannot exist", () => {
  const withList = () => ran(helm, ({ values }) => values.set("shop.list", [{ "a[0]": 1 }]), strict);

  test.each([
    "count",
    "Shop.list",
    "other.#.name",
    "shop.list[0]",
    "/shop/list",
    ".shop.list",
    "shop..list",
    "shop.",
    "shop.list.#(a==1",
  ])("%s throws, also under .not", async (path) => {
    const f = await withList();
    expect(() => expect(f).not.toHaveValue(path)).toThrow("cannot exist");
    expect(() => expect(f).toHaveValue(path)).toThrow("cannot exist");
  });

  test.each([
    "shop.other",
    "global.other",
    "shop.list.1",
    String.raw`shop.list.0.b\[0]`,
    'shop.list.#(a=="x[0]..(")',
    "s*.other",
    "$.other",
  ])("%s is only absent", async (path) => {
    expect(await withList()).not.toHaveValue(path);
  });

  test("may be one that the schema forbids", async () => {
    const f = await ran(helm, () => {}, { moduleDir, strict: true });
    expect(() => expect(f).not.toHaveValue("webShop.intrenal.count")).toThrow("internal");
  });

  test("is told by valuesGet, which still finds nothing", async () => {
    expect((await withList()).valuesGet("shop.list[0]").int()).toBe(0);
    warnedOf("list.0");
  });
});
