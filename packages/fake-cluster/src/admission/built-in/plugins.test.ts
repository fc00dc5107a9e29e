// What the plugins say is in recordings/apiserver/admission/plugins.json. These are the cases that no real server has.
import { expect, test } from "vitest";
import { backdoor } from "../../backdoor";
import { FakeCluster } from "../../index";

const namespace = (labels) => ({ apiVersion: "v1", kind: "Namespace", metadata: { name: "shop", labels } });
const inShop = (kind, name, rest) => ({ apiVersion: "v1", kind, metadata: { namespace: "shop", name }, ...rest });
const pod = (name, more) => inShop("Pod", name, { spec: { containers: [{ name: "app", image: "app:1" }], ...more } });
const RESTRICTED = namespace({ "pod-security.kubernetes.io/enforce": "restricted" });

function clusterWith(...objects) {
  const cluster = new FakeCluster();
  cluster.seed(objects);
  return cluster;
}

test("a fixture is forgiven the security settings that it lacks, and a new Pod is not", async () => {
  const { client } = clusterWith(RESTRICTED, pod("old"));
  const updated = await client.update(pod("old", { containers: [{ name: "app", image: "app:2" }] }));
  expect(updated.spec.containers[0].image).toBe("app:2");
  await expect(client.create(pod("new"))).rejects.toThrow('violates PodSecurity "restricted:latest"');
});

test("a malformed level in a fixture counts as the strictest, and does not keep the Namespace from changing", async () => {
  const labels = { "pod-security.kubernetes.io/enforce": "odd" };
  const { client } = clusterWith(namespace(labels));
  await client.update(namespace({ ...labels, team: "a" }));
  await expect(client.create(pod("new"))).rejects.toThrow('violates PodSecurity "restricted:latest"');
});

test("a LimitRange that is a fixture gives the defaults that its bounds imply", async () => {
  const range = inShop("LimitRange", "range", { spec: { limits: [{ type: "Container", max: { cpu: 2 } }] } });
  const created = await clusterWith(range).client.create(pod("new"));
  expect(created.spec.containers[0].resources).toEqual({ limits: { cpu: "2" }, requests: { cpu: "2" } });
});

test("a create whose name is taken uses no quota", async () => {
  const hard = { configmaps: "5" };
  const quota = inShop("ResourceQuota", "quota", { spec: { hard }, status: { hard, used: { configmaps: "0" } } });
  const cluster = clusterWith(quota);
  await cluster.client.create(inShop("ConfigMap", "a"));
  await expect(cluster.client.create(inShop("ConfigMap", "a"))).rejects.toThrow("already exists");
  expect(cluster.list({ apiVersion: "v1", kind: "ResourceQuota" })[0].status.used).toEqual({ configmaps: "1" });
});

test("while policies are waived, a plugin only tells what it would have refused", async () => {
  const [cluster, heard] = [clusterWith(RESTRICTED), []];
  backdoor(cluster).waivePolicies((message) => heard.push(message));
  await cluster.client.create(pod("new", { runtimeClassName: "absent" }));
  expect(heard).toEqual([
    'pods "new" is forbidden: pod rejected: RuntimeClass "absent" not found',
    expect.stringContaining("violates PodSecurity"),
  ]);
});
