import { expect, test } from "vitest";
import { map, moduleDir, node, ran, rig, watching } from "./fixtures/rigs";

const application = { name: "cart", namespace: "shop" };
const inShop = (name, data) => map(name, data, { namespace: "shop" });

test.each([false, true])("an application is confined to its namespace and its prefix (strict: %s)", async (strict) => {
  const handler = (input) => {
    const { snapshots, instance, settings, values, patchCollector } = input;
    values.set("internal.seen", [instance.name, settings.get("replicas").int(), ...snapshots.get("seen")]);
    values.set("internal.powers", ["set" in settings, "configValues" in input, "getK8sClient" in input.dc]);
    patchCollector.create(map("made", { a: "1" }));
    patchCollector.patchWithMerge({ data: { b: "2" } }, "v1", "ConfigMap", "d8a-cart-made");
    patchCollector.delete("v1", "ConfigMap", "old");
  };
  const f = await ran(watching("ConfigMap", { jqFilter: ".metadata.name" }), handler, {
    application,
    strict,
    openAPIDir: new URL(`${moduleDir}/openapi`),
    state: [map("elsewhere"), inShop("old"), inShop("d8a-cart-old")],
  });
  expect(f.valuesGet("internal").value()).toEqual({
    seen: ["cart", 1, "d8a-cart-old", "old"],
    powers: [false, false, false],
  });
  expect(f.cluster.list({ kind: "ConfigMap", namespace: "shop" })).toMatchObject([
    { metadata: { name: "d8a-cart-made" }, data: { a: "1", b: "2" } },
    { metadata: { name: "old" } },
  ]);
  expect(f.divergences()).toEqual([]);
});

test("an application's namespace exists, since the application is installed in it", async () => {
  const f = await ran({}, ({ patchCollector }) => patchCollector.create(map("a")), { application, strict: true });
  expect(f.kubernetesResource("ConfigMap", "shop", "d8a-cart-a")).toBeDefined();
});

test("nothing outside the namespace can be reached", async () => {
  const elsewhere = watching("Pod", { namespaceSelector: { nameSelector: { matchNames: ["other"] } } });
  expect(() => rig(elsewhere, undefined, { application })).toThrow("confined");
  await expect(rig(watching("Node"), undefined, { application }).runHook()).rejects.toThrow("cluster-scoped");
  const creating = rig({}, ({ patchCollector }) => patchCollector.create(node("n")), { application });
  await expect(creating.runHook()).rejects.toThrow("cluster-scoped");
});
