import { expect, test } from "vitest";
import { FakeCluster } from "../index";

const object = (kind, name, rest) => ({ apiVersion: "v1", kind, metadata: { namespace: "default", name }, ...rest });
const ref = (kind, name) => ({ apiVersion: "v1", kind, namespace: "default", name });
const quota = (hard, used) => object("ResourceQuota", "q", { spec: { hard }, status: used && { hard, used } });
const pod = (name, cpu) =>
  object("Pod", name, { spec: { containers: [{ name: "c", image: "i", resources: { limits: { cpu } } }] } });
const statusIn = (cluster) => cluster.get(ref("ResourceQuota", "q")).status;

function clusterWith(...objects) {
  const cluster = new FakeCluster();
  cluster.seed(objects);
  return cluster;
}

test("a seeded quota gets back what a deleted object used, down to zero", async () => {
  const cluster = clusterWith(quota({ configmaps: "1" }, { configmaps: "0" }), object("ConfigMap", "uncounted"));
  await cluster.client.delete(ref("ConfigMap", "uncounted"));
  await cluster.client.create(object("ConfigMap", "a"));
  await expect(cluster.client.create(object("ConfigMap", "b"))).rejects.toThrow("exceeded quota");
  await cluster.client.delete(ref("ConfigMap", "a"));
  expect(statusIn(cluster).used).toEqual({ configmaps: "0" });
  await cluster.client.create(object("ConfigMap", "b"));
});

test("a Pod that has finished gives back all but its count", async () => {
  const full = { "requests.cpu": "1", "count/pods": "2" };
  const cluster = clusterWith(quota(full, full), pod("a", "300m"), pod("b", "2"));
  await cluster.client.patch(ref("Pod", "a"), { status: { phase: "Succeeded" } }, { subresource: "status" });
  expect(statusIn(cluster).used).toEqual({ "requests.cpu": "700m", "count/pods": "2" });
  await cluster.client.delete(ref("Pod", "a"));
  expect(statusIn(cluster).used).toEqual({ "requests.cpu": "700m", "count/pods": "1" });
  await cluster.client.delete(ref("Pod", "b"));
  expect(statusIn(cluster).used).toEqual({ "requests.cpu": "0", "count/pods": "0" });
});

test("a seeded quota with no status counts what is stored, and gains none", async () => {
  const cluster = clusterWith(quota({ "requests.cpu": "1" }), pod("a", "600m"));
  await expect(cluster.client.create(pod("b", "500m"))).rejects.toThrow("used: requests.cpu=600m");
  await cluster.client.create(pod("b", "400m"));
  await cluster.client.delete(ref("Pod", "a"));
  await cluster.client.create(pod("c", "600m"));
  expect(statusIn(cluster)).toBeUndefined();
});

test("a seeded quota follows its spec", async () => {
  const { client } = clusterWith(quota({ configmaps: "0" }, { configmaps: "0" }));
  await expect(client.create(object("ConfigMap", "a"))).rejects.toThrow("exceeded quota");
  await client.patch(ref("ResourceQuota", "q"), { spec: { hard: { configmaps: "1" } } });
  await client.create(object("ConfigMap", "a"));
});

test("a quota made through the API has no controller, as on a bare kube-apiserver", async () => {
  const cluster = new FakeCluster();
  await cluster.client.create(quota({ configmaps: "0" }));
  await cluster.client.create(object("ConfigMap", "a"));
  const status = { hard: { configmaps: "1" }, used: { configmaps: "1" } };
  await cluster.client.patch(ref("ResourceQuota", "q"), { status }, { subresource: "status" });
  await cluster.client.delete(ref("ConfigMap", "a"));
  expect(statusIn(cluster)).toEqual(status);
});
