import { readFileSync } from "node:fs";
import { parseDocuments } from "@hookrig/manifests";
import { applyMergePatch, isObject } from "@hookrig/manifests/internal";
import { describe, expect, test } from "vitest";
import { ref, widget, widgetDefinition } from "../fixtures/objects";
import { FakeCluster } from "../index";

const [samples] = parseDocuments(readFileSync(new URL("../fixtures/whole-objects.yaml", import.meta.url)));

function pathsOf(value, path = []) {
  if (typeof value !== "object") return [];
  return Object.entries(value).flatMap(([key, member]) => [
    ...(isObject(value) ? [[...path, key]] : []),
    ...pathsOf(member, [...path, key]),
  ]);
}

/** The object, that without each field that the patch leaves alone, and that without them all. */
function thinnings(object, patch, needs) {
  const touched = [...pathsOf(patch), ["apiVersion"], ["kind"]].map((path) => path.join("."));
  const isFree = (dotted) =>
    !touched.includes(dotted) && !needs.some((path) => `${path}.`.startsWith(`${dotted}.`) || dotted.startsWith(path));
  const free = pathsOf(object).filter((path) => isFree(path.join(".")));
  return [[], ...free.map((path) => [path]), free].map((paths) => {
    const thin = structuredClone(object);
    for (const path of paths) delete path.slice(0, -1).reduce((parent, key) => parent?.[key], thin)?.[path.at(-1)];
    return thin;
  });
}

async function verdict(object, patch, { type, ...options } = {}) {
  const cluster = new FakeCluster({ bare: true, ...options });
  cluster.seed({ ...object, metadata: { name: "a" } });
  const [{ apiVersion, kind, metadata }] = cluster.list({ kind: object.kind });
  const target = { apiVersion, kind, name: "a", namespace: metadata.namespace };
  return cluster.client.patch(target, patch, { type }).then(
    () => "accepted",
    (error) => `${error.code} ${error.message}`,
  );
}

describe.each([false, true])("with serverDefaults: %s", (serverDefaults) => {
  test.each(samples)("whatever a $object.kind lacks, a patch gets the verdict of the whole one", async (sample) => {
    const { object, definition, needs = [] } = sample;
    const options = { serverDefaults, crds: definition ? [definition] : [] };
    for (const [patches, wanted] of [
      [sample.refused, /^422/],
      [sample.accepted, /^accepted/],
    ]) {
      for (const patch of patches) {
        for (const thin of thinnings(object, patch, needs))
          expect(await verdict(thin, patch, options), JSON.stringify({ thin, patch })).toMatch(wanted);
      }
    }
  });
});

const object = (apiVersion, kind, spec, more) => ({ apiVersion, kind, spec, ...more });
const container = { name: "c", image: "i" };
const template = (containers) => ({ spec: { template: { spec: { containers } } } });
const unfinished = object("apps/v1", "Deployment", template([{ name: "c" }]).spec);
const service = object("v1", "Service", { ports: [{ port: 80 }] });

test.each([
  [
    "a Pod's containers, with their volumes",
    object("v1", "Pod"),
    {
      spec: {
        containers: [{ ...container, volumeMounts: [{ name: "v", mountPath: "/v" }] }],
        volumes: [{ name: "v" }],
      },
    },
  ],
  [
    "a Job's template",
    object("batch/v1", "Job"),
    applyMergePatch(template([container]), { spec: { template: { spec: { restartPolicy: "Never" } } } }),
  ],
  ["a claim's size", object("v1", "PersistentVolumeClaim"), { spec: { resources: { requests: { storage: "1Gi" } } } }],
  [
    "a selector, with its labels",
    object("apps/v1", "StatefulSet"),
    { spec: { selector: { matchLabels: { a: "b" } }, template: { metadata: { labels: { a: "b" } } } } },
  ],
  ["a container before one that lacks its image", unfinished, template([{ name: "b", image: "i" }, { name: "c" }])],
])("a write may add %s", async (_, fixture, patch) => {
  for (const serverDefaults of [false, true])
    expect(await verdict(fixture, patch, { serverDefaults })).toBe("accepted");
});

test.each([
  [
    "more than the fixture lacked",
    object("v1", "Pod", { nodeName: "n1" }),
    { spec: { nodeName: "n2", containers: [container] } },
    /may not change fields/,
  ],
  ["a field that a Pod never needs", object("v1", "Pod"), { spec: { nodeName: "n2" } }, /may not change fields/],
  [
    "another container with the lack that it mends",
    unfinished,
    template([container, { name: "d" }]),
    /containers\[1\].image: Required/,
  ],
  [
    "an address, which the server would have allocated",
    service,
    { spec: { clusterIP: "None" } },
    /may not change once set/,
  ],
])("a write may not bring %s", async (_, fixture, patch, message) => {
  expect(await verdict(fixture, patch)).toMatch(message);
});

test("what completes a custom object has to fit its schema", async () => {
  const definition = widgetDefinition({ size: { type: "integer", minimum: 1 } });
  definition.spec.versions[0].schema.openAPIV3Schema.properties.spec.required = ["size"];
  expect(await verdict(widget("a"), { spec: { size: 0 } }, { crds: [definition] })).toMatch(
    /greater than or equal to 1/,
  );
  expect(await verdict(widget("a"), { spec: { size: 1 } }, { crds: [definition] })).toBe("accepted");
});

test("a write to status is forgiven what the status lacked, and no more", async () => {
  const cluster = new FakeCluster();
  cluster.seed(object("apps/v1", "Deployment", {}, { metadata: { name: "a" }, status: { readyReplicas: 2 } }));
  const patch = (status) => cluster.client.patch(ref("a", "Deployment"), { status }, { subresource: "status" });
  expect((await patch({ observedGeneration: 1 })).status.observedGeneration).toBe(1);
  await expect(patch({ observedGeneration: -1 })).rejects.toThrow(/observedGeneration/);
});

test("a write of the whole object may say what a sparse fixture did not, but not contradict it", async () => {
  const whole = samples.find((sample) => sample.object.kind === "StatefulSet").object;
  const next = applyMergePatch(whole, {
    metadata: { name: "a", namespace: "default" },
    spec: { podManagementPolicy: "Parallel" },
  });
  const update = (spec) => {
    const cluster = new FakeCluster();
    cluster.seed({ ...next, spec });
    return cluster.client.update(next);
  };
  expect((await update({ replicas: 1 })).spec).toMatchObject(next.spec);
  expect(await verdict(object("apps/v1", "StatefulSet"), { spec: next.spec })).toBe("accepted");
  await expect(update({ serviceName: "other" })).rejects.toThrow(/forbidden/);
  await expect(update(whole.spec)).rejects.toThrow(/forbidden/);
});
