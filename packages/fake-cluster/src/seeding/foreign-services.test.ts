import { expect, test } from "vitest";
import { FakeCluster } from "../index";

const service = (name, clusterIP) => ({
  apiVersion: "v1",
  kind: "Service",
  metadata: { namespace: "default", name },
  spec: { clusterIP, ports: [{ port: 443 }] },
});
const FOREIGN = service("kubernetes", "10.222.0.1");
const REFUSAL = "does not match the current range";

test("a seeded Service outside the built-in range lifts that range, until the state is replaced", async () => {
  const cluster = new FakeCluster({ systemObjects: true });
  cluster.seed(FOREIGN);
  await cluster.client.delete({ apiVersion: "v1", kind: "Service", namespace: "default", name: "kubernetes" });
  await cluster.fork().client.create(FOREIGN);
  await cluster.client.create(FOREIGN, { dryRun: true });
  cluster.replace([service("inside", "10.96.0.9"), service("headless", "None")]);
  await expect(cluster.client.create(service("dns", "10.222.0.10"))).rejects.toThrow(REFUSAL);
});

test("a seeded range holds, whatever Services lie outside it", async () => {
  const cluster = new FakeCluster({ systemObjects: true });
  const spec = { cidrs: ["10.100.0.0/16"] };
  cluster.seed([
    FOREIGN,
    { apiVersion: "networking.k8s.io/v1", kind: "ServiceCIDR", metadata: { name: "kubernetes" }, spec },
  ]);
  await expect(cluster.client.create(service("dns", "10.222.0.10"))).rejects.toThrow(REFUSAL);
  cluster.replace([FOREIGN]);
  await cluster.client.create(service("dns", "10.222.0.10"));
});
