import { expect, test } from "vitest";
import { FakeCluster } from "../../index";

/** Gives the status code and the answer of a merge patch on a fixture. */
async function patched(path, fixture, patch) {
  const cluster = new FakeCluster();
  const namespace = path.includes("/namespaces/") ? "default" : undefined;
  cluster.replace([{ apiVersion: "v1", ...fixture, metadata: { name: "a", namespace } }]);
  const init = {
    method: "PATCH",
    headers: { "content-type": "application/merge-patch+json" },
    body: JSON.stringify(patch),
  };
  const response = await cluster.fetch(`http://cluster${path}/a`, init);
  return [response.status, await response.json()];
}

const DEFAULT = "/api/v1/namespaces/default";

// The rules of these kinds read annotations, so such a write takes the whole path.
test.each([
  [
    `${DEFAULT}/services`,
    { kind: "Service", spec: { type: "NodePort", clusterIP: "10.222.0.10", ports: [{ port: 80 }] } },
  ],
  [
    `${DEFAULT}/persistentvolumeclaims`,
    { kind: "PersistentVolumeClaim", spec: { dataSource: { kind: "A", name: "a" } } },
  ],
  ["/api/v1/persistentvolumes", { kind: "PersistentVolume", spec: { hostPath: { path: "/a" }, mountOptions: [] } }],
  ["/api/v1/nodes", { kind: "Node", spec: { podCIDR: "192.0.2.0/24" }, status: { capacity: { cpu: "1" } } }],
  ["/api/v1/nodes", { kind: "Node" }],
])("annotating a sparse fixture in %s changes nothing else", async (path, fixture) => {
  const [code, { metadata, apiVersion, ...rest }] = await patched(path, fixture, {
    metadata: { annotations: { a: "b" } },
  });
  expect([code, metadata.annotations]).toEqual([200, { a: "b" }]);
  expect(rest).toEqual(fixture);
});

test("only a Node that has a configSource keeps one, and it is checked", async () => {
  const configMap = { namespace: "a", name: "a", kubeletConfigKey: "a" };
  const change = { spec: { configSource: { configMap: { ...configMap, uid: "a" } } } };
  const [, refusal] = await patched("/api/v1/nodes", { kind: "Node", spec: { configSource: { configMap } } }, change);
  expect(refusal.message).toContain("spec.configSource.configMap.uid: Forbidden");
  const [code, node] = await patched("/api/v1/nodes", { kind: "Node", spec: {} }, change);
  expect([code, node.spec]).toEqual([200, {}]);
});

test("an Ingress that has a bad secret name may be given another", async () => {
  const path = "/apis/networking.k8s.io/v1/namespaces/default/ingresses";
  const codeAfter = async (secretName) => {
    const spec = { rules: [{ host: "a.example" }], tls: [{ secretName }] };
    const fixture = { apiVersion: "networking.k8s.io/v1", kind: "Ingress", spec };
    return (await patched(path, fixture, { spec: { tls: [{ secretName: "B_" }] } }))[0];
  };
  expect([await codeAfter("A_"), await codeAfter("a")]).toEqual([200, 422]);
});
