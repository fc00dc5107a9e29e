import { expect, test } from "vitest";
import { configMap, ref } from "./fixtures/objects";
import { FakeCluster } from "./index";
import { backdoor } from "./internal";

test("a fault is unfired until it fails a request, whatever becomes of it", async () => {
  const cluster = new FakeCluster();
  cluster.failOn({ verb: "update", kind: "cm", name: undefined }, { reason: "Conflict" })();
  cluster.failOn({ verb: "get" });
  cluster.failOn({ verb: "get", nth: 2 });
  cluster.failOn({ name: "a" }, { code: 403 });
  await expect(cluster.client.get(ref("a"))).rejects.toMatchObject({ code: 500 });
  expect(backdoor(cluster.fork()).unfiredFaults()).toEqual([]);
  cluster.reset();
  expect(backdoor(cluster).unfiredFaults()).toEqual([
    'failOn({verb: "update", kind: "cm"}, {reason: "Conflict"}), which no request matched',
    'failOn({verb: "get", nth: 2}), which only 1 request matched',
    'failOn({name: "a"}, {code: 403}), whose requests an earlier fault failed first',
  ]);
});

test.each([false, true])("a Namespace that is gone has still been seen (bare: %s)", async (bare) => {
  const cluster = new FakeCluster({ bare });
  const seen = (one) =>
    ["default", "replaced", "deleted", "shop", "defualt", ""].filter((name) => backdoor(one).hasSeenNamespace(name));
  cluster.seed(configMap("a", { namespace: "replaced" }));
  cluster.replace([]);
  const fork = cluster.fork();
  cluster.seed(configMap("a", { namespace: "shop" }));
  await cluster.client.create({ apiVersion: "v1", kind: "Namespace", metadata: { name: "deleted" } });
  await cluster.client.delete({ kind: "ns", name: "deleted" });
  expect(seen(cluster)).toEqual(["default", "replaced", "deleted", "shop"]);
  expect(seen(fork)).toEqual(["default", "replaced"]);
});
