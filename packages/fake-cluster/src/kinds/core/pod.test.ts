import { readFileSync } from "node:fs";
import { parseManifests } from "@hookrig/manifests";
import { describe, expect, test } from "vitest";
import { recordingPath } from "../../../../../tooling/test-data";
import { FakeCluster } from "../../index";

// What no recording can show, since only a fixture gets past the server's rules.

const CORE = "/api/v1/namespaces/default";
const container = (more) => ({ name: "c", image: "i", ...more });
const podWith = (spec, metadata, status) => ({
  apiVersion: "v1",
  kind: "Pod",
  metadata: { name: "a", namespace: "default", ...metadata },
  spec: { containers: [container()], ...spec },
  status,
});

function clusterWith(...fixtures) {
  const cluster = new FakeCluster();
  cluster.seed(fixtures);
  return async (method, path, body) => {
    const type = method === "PATCH" ? "application/merge-patch+json" : "application/json";
    const init = { method, headers: { "content-type": type }, body: JSON.stringify(body) };
    const response = await cluster.fetch(`http://cluster${path}`, init);
    return { code: response.status, body: await response.json() };
  };
}

function changeTemplate(stored, spec) {
  const { metadata, spec: whole } = podWith(stored);
  const send = clusterWith({ apiVersion: "v1", kind: "PodTemplate", metadata, template: { spec: whole } });
  return send("PATCH", `${CORE}/podtemplates/a`, { template: { spec } });
}

const REQUIRED = "requiredDuringSchedulingIgnoredDuringExecution";
const selector = (value) => ({ matchExpressions: [{ key: "a", operator: "In", values: [value] }] });
const spread = (more) => ({
  topologySpreadConstraints: [{ maxSkew: 1, topologyKey: "zone", whenUnsatisfiable: "DoNotSchedule", ...more }],
});

describe.for([
  [
    "huge pages",
    (n) => ({ containers: [container({ resources: { limits: { cpu: "1", "hugepages-1Gi": `${n}Mi` } } })] }),
  ],
  [
    "node affinity",
    (n) => ({ affinity: { nodeAffinity: { [REQUIRED]: { nodeSelectorTerms: [selector(`${n}!`)] } } } }),
  ],
  [
    "pod affinity",
    (n) => ({ affinity: { podAffinity: { [REQUIRED]: [{ topologyKey: "zone", labelSelector: selector(`${n}!`) }] } } }),
  ],
  ["a spread's selector", (n) => spread({ labelSelector: selector(`${n}!`) })],
  [
    "a token's path",
    (n) => ({ volumes: [{ name: "v", projected: { sources: [{ serviceAccountToken: { path: `/${n}` } }] } }] }),
  ],
  [
    "the host's sysctls",
    (n) => ({ hostNetwork: true, securityContext: { sysctls: [{ name: `net.${n}`, value: "1" }] } }),
  ],
])("the late rule about %s", ([, breach]) => {
  test("holds for a template that kept it", async () => {
    expect((await changeTemplate({}, breach(2))).code).toBe(422);
  });

  test("is waived for one that broke it already", async () => {
    expect((await changeTemplate(breach(1), breach(2))).code).toBe(200);
  });
});

test("a waived rule gives way to the one before it", async () => {
  const keys = (...matchLabelKeys) => spread({ matchLabelKeys, labelSelector: { matchLabels: { a: "b" } } });
  expect((await changeTemplate(keys("x"), keys("a"))).code).toBe(200);
  const { body } = await changeTemplate(keys("x!"), keys("x!", "a"));
  expect(body.message).toContain('matchLabelKeys[1]: Invalid value: "a": exists in both');
});

test("a gated field stays only where the fixture uses its feature", async () => {
  const overrideAfter = async (stored) =>
    (await changeTemplate(stored, { hostnameOverride: "b" })).body.template.spec.hostnameOverride;
  expect(await overrideAfter({ hostnameOverride: "a" })).toBe("b");
  expect(await overrideAfter({})).toBeUndefined();
});

test.for([
  ["resize", { containers: [container({ resources: { requests: { cpu: "2" } } })] }],
  ["ephemeralcontainers", { ephemeralContainers: [container({ name: "debug" })] }],
])("a fixture takes a write to %s, unless it is a static Pod", async ([part, spec]) => {
  const stored = { nodeName: "n", containers: [container({ resources: { requests: { cpu: "1" } } })] };
  const running = { containerStatuses: [{ name: "c", state: { running: {} } }] };
  const write = (annotations) =>
    clusterWith(podWith(stored, { annotations }, running))("PATCH", `${CORE}/pods/a/${part}`, { spec });
  expect((await write({})).code).toBe(200);
  expect((await write({ "kubernetes.io/config.mirror": "x" })).body.message).toContain("Forbidden: static pods");
});

test.for([
  [{ disruptionsAllowed: 1 }, 201],
  [{ disruptionsAllowed: 1, observedGeneration: 1 }, 429],
  [{ disruptionsAllowed: -1 }, 403],
])("a fixture's budget with the status %j answers an eviction with %i", async ([status, code]) => {
  const metadata = { name: "b", namespace: "default", generation: 2 };
  const budget = { apiVersion: "policy/v1", kind: "PodDisruptionBudget", metadata, spec: { selector: {} }, status };
  const send = clusterWith(podWith({}, {}, { phase: "Running" }), budget);
  expect((await send("POST", `${CORE}/pods/a/eviction`, { metadata: { name: "a" } })).code).toBe(code);
});

test("the workloads of a real cluster can be created again", async () => {
  const objects = parseManifests(readFileSync(recordingPath("kubernetes/dump.yaml")));
  const workloads = objects.filter(({ spec }) => spec?.containers ?? spec?.template?.spec?.containers);
  expect(workloads.length).toBeGreaterThan(3);
  for (const { apiVersion, kind, metadata, spec } of workloads) {
    const path = `${apiVersion === "v1" ? "/api" : "/apis"}/${apiVersion}/namespaces/default/${kind.toLowerCase()}s`;
    const { name, labels, annotations } = metadata;
    const answer = await clusterWith()("POST", path, { metadata: { name, labels, annotations }, spec });
    expect(answer).toMatchObject({ code: 201 });
  }
});
