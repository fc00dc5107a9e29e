import { rootCertificates } from "node:tls";
import { expect, test } from "vitest";
import { FakeCluster } from "../index";

function seeded(apiVersion, kind, rest, options) {
  const cluster = new FakeCluster(options);
  cluster.seed({ apiVersion, kind, ...rest, metadata: { name: "a", ...rest.metadata } });
  const [{ metadata }] = cluster.list({ kind });
  const target = { apiVersion, kind, name: metadata.name, namespace: metadata.namespace };
  const patch = (body, more) => cluster.client.patch(target, body, more);
  return { client: cluster.client, target, patch };
}

const [SLOPPY, SOUND] = [{ key: "dedicated" }, { key: "b", effect: "NoSchedule" }];
const taint = (before, taints) => seeded("v1", "Node", { spec: { taints: before } }).patch({ spec: { taints } });

test.each([
  ["down", [SLOPPY], [SOUND, SLOPPY]],
  ["up", [SOUND, SLOPPY], [SLOPPY]],
  ["and is edited", [SLOPPY], [SOUND, { ...SLOPPY, value: "v" }]],
  ["behind a sound one of its name", [SLOPPY], [{ ...SLOPPY, effect: "NoExecute" }, SLOPPY]],
])("an item keeps its excuse when it moves %s", async (_, before, after) => {
  expect((await taint(before, after)).spec.taints).toEqual(after);
});

test.each([
  ["before it", [{ key: "new" }, SLOPPY], 0],
  ["after it", [SLOPPY, { key: "new" }], 1],
  ["in its place", [{ key: "new" }], 0],
])("a new item with the same fault is refused %s", async (_, after, index) => {
  await expect(taint([SLOPPY], after)).rejects.toThrow(`invalid: metadata.taints[${index}].effect: Required value`);
});

test("an item with no name is followed through nested lists", async () => {
  const path = (path, pathType) => ({ path, pathType, backend: { service: { name: "s", port: { number: 80 } } } });
  const rule = (...paths) => ({ http: { paths } });
  const write = (...rules) =>
    seeded("networking.k8s.io/v1", "Ingress", { spec: { rules: [rule(path("/"))] } }).patch({ spec: { rules } });
  await write(rule(path("/a", "Exact"), path("/")));
  await write({ host: "a.example" }, rule(path("/edited")));
  await expect(write(rule(path("/a"), path("/")))).rejects.toThrow("invalid: spec.rules[0].http.paths[0].pathType");
});

test("a repeated item is forgiven when its list changes, and a new repetition is not", async () => {
  const [a, b] = [{ address: "a" }, { address: "b" }];
  const write = (...addresses) =>
    seeded("v1", "Node", { status: { addresses: [a, a] } }).patch({ status: { addresses } }, { subresource: "status" });
  await write(b, a, a);
  await expect(write(b, b, a)).rejects.toThrow("Duplicate value");
});

test("an item that has moved gains no default, and the new one in its place gains all", async () => {
  const [old, added] = [{ name: "a" }, { name: "b", port: 81 }];
  const { patch } = seeded("v1", "Service", { spec: { ports: [old] } });
  const { ports } = (await patch({ spec: { ports: [added, old] } })).spec;
  expect(ports).toEqual([{ ...added, protocol: "TCP", targetPort: 81 }, old]);
});

const caBundle = "YQ==";

test("an APIService that names no Service takes a caBundle, unless it is a local one", async () => {
  const apiService = (metadata) => seeded("apiregistration.k8s.io/v1", "APIService", { metadata });
  expect((await apiService().patch({ spec: { caBundle } })).spec).toEqual({ caBundle });
  await expect(apiService().patch({ spec: { caBundle, insecureSkipTLSVerify: true } })).rejects.toThrow(
    "may not be true",
  );
  const local = apiService({ labels: { "kube-aggregator.kubernetes.io/automanaged": "true" } });
  await expect(local.patch({ spec: { caBundle } })).rejects.toThrow("local APIServices");
  const { client, target } = apiService();
  const { resourceVersion } = (await client.get(target)).metadata;
  const { apiVersion, kind } = target;
  const whole = { apiVersion, kind, metadata: { name: "a", resourceVersion }, spec: { caBundle } };
  await expect(client.update(whole)).rejects.toThrow("local APIServices");
});

test("a definition that converts by webhook need not say where that is", async () => {
  const write = (strategy, clientConfig) => {
    const versions = [{ name: "v1", served: true, storage: true }];
    const spec = { group: "x.io", scope: "Cluster", names: { kind: "X", plural: "xs" }, versions };
    return seeded("apiextensions.k8s.io/v1", "CustomResourceDefinition", {
      metadata: { name: "xs.x.io" },
      spec: { ...spec, conversion: { strategy } },
    }).patch({ spec: { conversion: { strategy: "Webhook", webhook: { clientConfig } } } });
  };
  const sound = { caBundle: Buffer.from(rootCertificates[0]).toString("base64") };
  expect((await write("Webhook", sound)).spec.conversion.webhook.clientConfig).toEqual(sound);
  await expect(write("Webhook", { caBundle })).rejects.toThrow("unable to load root certificates");
  await expect(write("None", sound)).rejects.toThrow("exactly one of url or service");
});

test("a claim with no phase may grow, and may not shrink", async () => {
  const sized = (storage) => ({ spec: { resources: { requests: { storage } } } });
  const claim = (status) => seeded("v1", "PersistentVolumeClaim", { ...sized("2Gi"), status });
  expect((await claim().patch(sized("3Gi"))).status).toBeUndefined();
  await expect(claim().patch(sized("1Gi"))).rejects.toThrow("immutable");
  await expect(claim({ phase: "Pending" }).patch(sized("3Gi"))).rejects.toThrow("immutable");
});

test.each([undefined, "app:1"])(
  "a Pod with the image %s may be given one with another default policy",
  async (image) => {
    const pod = () => seeded("v1", "Pod", { spec: { containers: [{ name: "c", image }] } });
    const containers = [{ name: "c", image: "nginx" }];
    const { spec } = await pod().patch({ spec: { containers } }, { type: "strategic" });
    expect(spec.containers).toMatchObject(containers);
    const withPolicy = { spec: { containers: [{ ...containers[0], imagePullPolicy: "Never" }] } };
    await expect(pod().patch(withPolicy, { type: "strategic" })).rejects.toThrow("may not change fields");
    // This replaces the list, and with it the default that a real Pod holds.
    const merged = pod().patch({ spec: { containers } });
    await (image ? expect(merged).rejects.toThrow("may not change fields") : merged);
  },
);

test("a Job keeps its default completions through a patch, but not through a PUT that starts afresh", async () => {
  const spec = { template: { spec: { restartPolicy: "Never", containers: [{ name: "c", image: "i" }] } } };
  const job = () => seeded("batch/v1", "Job", { spec });
  const next = { ...spec, parallelism: 2 };
  expect((await job().patch({ spec: { parallelism: 2 } })).spec).toEqual(next);
  const whole = { apiVersion: "batch/v1", kind: "Job", metadata: { name: "a", namespace: "default" }, spec: next };
  await expect(job().client.update(whole)).rejects.toThrow("spec.completions");
});

test("a ReplicationController with only a selector may be given a template that does not contradict it", async () => {
  const write = (template) =>
    seeded("v1", "ReplicationController", { spec: { selector: { a: "b" } } }).patch({ spec: { template } });
  await write({ spec: { containers: [{ name: "c", image: "i" }] } });
  await write({ metadata: { annotations: { restartedAt: "now" } } });
  await expect(write({ metadata: { labels: { a: "c" } } })).rejects.toThrow("does not match");
});
