import { expect, test } from "vitest";
import { hook, map, moduleOf, watchesMaps } from "../fixtures/modules";
import { planHook } from "../hook/plan";
import { Monitor } from "./monitor";

const inKubeSystem = { labelSelector: { matchLabels: { "kubernetes.io/metadata.name": "kube-system" } } };

// The changes: a ConfigMap is added, its `other` changes, its `k` changes, and it is deleted.
test.each([
  [{}, [true, true, true, true]],
  [{ jqFilter: ".data.k" }, [true, false, true, true]],
  [{ executeHookOnEvents: ["Deleted"] }, [false, false, false, true]],
  [{ jqFilter: ".data.k | tonumber", executeHookOnEvents: [] }, [false, false, true, true]],
  [{ nameSelector: { matchNames: ["b"] } }, [false, false, false, false]],
  [{ namespaceSelector: inKubeSystem }, [false, false, false, false]],
])("with %j, wouldRun foretells each event or filter error", async (keys, expected) => {
  const { state } = moduleOf([]);
  const monitor = new Monitor(planHook(hook("h", watchesMaps(keys)), state).kubernetes[0], state);
  await monitor.list();
  const changes = [];
  state.store.subscribe((change) => changes.push(change));
  for (const data of [{ k: "1" }, { k: "1", other: "x" }, { k: "x" }]) state.store.seed({ ...map("a"), data });
  await state.store.write.delete({ kind: "ConfigMap", namespace: "default", name: "a" });

  expect(changes.map((change) => monitor.wouldRun(change))).toEqual(expected);
  const happened = [];
  for (const change of changes)
    happened.push(
      await monitor.notice(change).then(
        (events) => events.length > 0,
        () => true,
      ),
    );
  expect(happened).toEqual(expected);
});

test("under a namespace labelSelector, a kind that comes late is seen only in later namespaces", async () => {
  const { state } = moduleOf([], { onCaution() {} });
  const namespace = (name) => ({ apiVersion: "v1", kind: "Namespace", metadata: { name, labels: { team: "shop" } } });
  const thing = (namespace) => ({ apiVersion: "a.io/v1", kind: "Thing", metadata: { namespace, name: "x" } });
  const versions = [{ name: "v1", served: true, storage: true, schema: { openAPIV3Schema: { type: "object" } } }];
  const crd = {
    apiVersion: "apiextensions.k8s.io/v1",
    kind: "CustomResourceDefinition",
    metadata: { name: "things.a.io" },
    spec: { group: "a.io", scope: "Namespaced", names: { kind: "Thing", plural: "things" }, versions },
  };
  const config = watchesMaps({
    kind: "Thing",
    namespaceSelector: { labelSelector: { matchLabels: { team: "shop" } } },
  });
  state.store.seed(namespace("early"));
  const monitor = new Monitor(planHook(hook("h", config), state).kubernetes[0], state);
  await monitor.list();
  const changes = [];
  state.store.subscribe((change) => changes.push(change));
  for (const object of [crd, thing("early"), namespace("late"), thing("late")]) await state.store.write.create(object);
  for (const change of changes) await monitor.notice(change);
  expect(monitor.items().map(({ object }) => object.metadata.namespace)).toEqual(["late"]);
});
