import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { recordingPath } from "../../../../tooling/test-data";
import { ref, widget, widgetDefinition } from "../fixtures/objects";
import { FakeClock, FakeCluster } from "../index";
import { backdoor } from "../internal";

const object = (apiVersion, kind, more = {}, metadata = {}) => ({
  apiVersion,
  kind,
  metadata: { name: "a", ...metadata },
  ...more,
});
const template = (image = "i:1") => ({
  metadata: { labels: { a: "b" } },
  spec: { containers: [{ name: "c", image }] },
});
const workload = (kind, image) =>
  object("apps/v1", kind, { spec: { selector: { matchLabels: { a: "b" } }, template: template(image) } });
const service = (name, spec = {}) =>
  object("v1", "Service", { spec: { type: "NodePort", ports: [{ port: 80 }], ...spec } }, { name });

function seeded(state, options = {}) {
  const cluster = new FakeCluster({ serverDefaults: true, ...options });
  cluster.seed(state);
  return cluster;
}

test("the option is off by default, and a fork keeps it", () => {
  const [plain, fork] = [new FakeCluster(), seeded([]).fork()];
  for (const cluster of [plain, fork]) cluster.seed(workload("Deployment"));
  expect(plain.get(ref("a", "deploy")).spec).toEqual(workload("Deployment").spec);
  expect(fork.get(ref("a", "deploy"))).toMatchObject({
    metadata: { generation: 1 },
    spec: { replicas: 1 },
    status: {},
  });
  expect(() => new FakeCluster({ serverDefaults: "yes" })).toThrow(/true or false/);
});

test("what a fixture gives is kept, however wrong", () => {
  const metadata = { generation: 7, ownerReferences: [{ kind: "Job", name: "j" }], lables: { a: "b" } };
  const spec = { hostNetwork: false, volumes: "none", typo: 1, containers: [{ resources: { limits: { cpu: 0.5 } } }] };
  const pod = seeded(object("v1", "Pod", { spec, status: { phase: "Running" } }, metadata)).get(ref("a", "Pod"));
  expect(pod.spec).toMatchObject({ ...spec, restartPolicy: "Always" });
  expect(pod.status).toEqual({ phase: "Running" });
  expect(pod.metadata).toMatchObject(metadata);
  expect(pod.metadata.ownerReferences).toEqual(metadata.ownerReferences);
});

test("an object of any kind may be a bare name, and then takes a label", async () => {
  const cluster = seeded([]);
  const { groups } = await (await cluster.fetch("/apis")).json();
  let count = 0;
  for (const apiVersion of ["v1", ...groups.flatMap(({ versions }) => versions.map((one) => one.groupVersion))]) {
    const { resources } = await (await cluster.fetch(apiVersion === "v1" ? "/api/v1" : `/apis/${apiVersion}`)).json();
    for (const { kind, namespaced, name, verbs } of resources) {
      if (name.includes("/") || !verbs.includes("patch")) continue;
      cluster.seed(object(apiVersion, kind));
      const target = { apiVersion, kind, name: "a", namespace: namespaced ? "default" : undefined };
      expect((await cluster.client.patch(target, { metadata: { labels: { a: "b" } } })).metadata.labels.a).toBe("b");
      count++;
    }
  }
  expect(count).toBeGreaterThan(50);
});

test.each([
  recordingPath("kubernetes/dump.yaml"),
  new URL("../../../../examples/node-zones/dump.yaml", import.meta.url),
])("a dump of a real cluster is unchanged (%#)", (path) => {
  const plain = new FakeCluster();
  plain.seed(readFileSync(path));
  expect(seeded(readFileSync(path)).dump()).toBe(plain.dump());
});

test.each(["seed", "replace"])("to %s the same state again, or its dump, makes no event", (method) => {
  const isDefault = { annotations: { "storageclass.kubernetes.io/is-default-class": "true" } };
  const state = [
    ...["Deployment", "DaemonSet", "StatefulSet"].map((kind) => workload(kind)),
    service("a", { type: "LoadBalancer", externalTrafficPolicy: "Local" }),
    service("b", { ports: [{ port: 1 }, { port: 2 }] }),
    object("batch/v1", "Job", { spec: { template: template() } }),
    object("v1", "Pod", { spec: { schedulingGates: [{ name: "g" }] } }),
    object("v1", "PersistentVolume"),
    object("v1", "PersistentVolumeClaim"),
    object("storage.k8s.io/v1", "StorageClass", {}, isDefault),
    widget("w"),
  ];
  const clock = new FakeClock();
  const cluster = seeded(state, { clock, crds: [widgetDefinition()] });
  expect(cluster.get(ref("a", "pvc")).spec.storageClassName).toBe("a");
  const changes = [];
  backdoor(cluster).subscribe(({ kind }) => changes.push(kind));
  clock.advance(5000);
  cluster[method](state);
  cluster[method](cluster.dump());
  expect(changes).toEqual([]);
});

test("a changed spec moves the generation, and a changed status does not", () => {
  const cluster = seeded([workload("DaemonSet"), widgetDefinition(), widget("a")]);
  cluster.seed([workload("DaemonSet", "i:2"), widget("a", { size: 2 })]);
  cluster.seed({ ...workload("DaemonSet", "i:2"), status: { numberReady: 1 } });
  const { generation, annotations } = cluster.get(ref("a", "ds")).metadata;
  expect([generation, annotations]).toEqual([2, { "deprecated.daemonset.template.generation": "2" }]);
  expect(cluster.get(ref("a", "Widget")).metadata.generation).toBe(2);
});

test("a Service gets no address or port that a later fixture names", () => {
  const { clusterIP, ports } = seeded(service("a")).get(ref("a", "svc")).spec;
  const [a, b] = seeded([service("a"), service("b", { clusterIP, ports })]).list({ kind: "svc" });
  expect(b.spec).toMatchObject({ clusterIP, clusterIPs: [clusterIP], ports });
  expect(a.spec.clusterIP).not.toBe(clusterIP);
  expect(a.spec.ports[0].nodePort).not.toBe(ports[0].nodePort);
});

test("a Job takes no labels from its template that a fixture could not have", () => {
  const cluster = seeded(object("batch/v1", "Job", { spec: { template: { metadata: { labels: { version: 1 } } } } }));
  expect(seeded(cluster.dump()).get(ref("a", "Job")).metadata.labels).toBeUndefined();
});
