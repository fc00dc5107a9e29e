import { readFileSync } from "node:fs";
import { FakeCluster } from "@hookrig/fake-cluster";
import { expect, test } from "vitest";
import { parse } from "yaml";
import committed from "../../../packages/fake-cluster/src/registry/resources.json";
import { apiAt } from "./api";
import { servedKinds, servedVersions } from "./discovery";
import { fieldCandidates } from "./field-candidates";
import { resourcesTable } from "./resources-table";

const samples = parse(readFileSync(new URL("samples.yaml", import.meta.url), "utf8"));
const samplesOf = (...keys) => Object.fromEntries(keys.map((key) => [key, samples[key]]));

async function rowsOf(names, given, fetchFn = new FakeCluster().fetch) {
  const api = apiAt("http://cluster", fetchFn);
  const kinds = await Promise.all((await servedVersions(api)).map((served) => servedKinds(api, served)));
  const chosen = kinds.flat().filter(({ kind }) => names.includes(kind));
  const candidates = ["metadata.name", "metadata.namespace", "spec.clusterIP", "spec.type", "status.phase"];
  return JSON.parse(await resourcesTable(api, chosen, given, () => candidates));
}

// The fake acts on the table, so the trials must find that table again.
test("discovery and trials give the rows that a server acts on", async () => {
  const names = ["Namespace", "Service", "Deployment", "PodDisruptionBudget", "Lease", "CustomResourceDefinition"];
  const given = samplesOf("v1/Service", "apps/v1/Deployment", "apiextensions.k8s.io/v1/CustomResourceDefinition");
  expect(await rowsOf(names, given)).toEqual(committed.filter(({ kind }) => names.includes(kind)));
});

test("ComponentStatus is never asked for", async () => {
  const { fetch } = new FakeCluster();
  const asked = [];
  const rows = await rowsOf(["ComponentStatus"], {}, (url, init) => {
    asked.push(url);
    return fetch(url, init);
  });
  expect(rows).toMatchObject([{ plural: "componentstatuses" }]);
  expect(asked.join()).not.toContain("componentstatuses");
});

test("every missing, refused and unused sample is told at once", async () => {
  const given = { "v1/Service": { spec: {} }, "gone/v1/Thing": {} };
  const { message } = await rowsOf(["Deployment", "Service"], given).catch((error) => error);
  expect(message).toContain("apps/v1/Deployment cannot be tried: it has no sample, and an empty object was answered");
  expect(message).toContain('Put a valid object under "apps/v1/Deployment" in');
  expect(message).toMatch(/v1\/Service cannot be tried: its sample was answered with 422: .*spec.ports/);
  expect(message).toContain("gone/v1/Thing is not served");
});

test.each([
  ["a PUT of a missing object", /^PUT .*dryRun/],
  ["a PUT without a resourceVersion", /^PUT .*trial$/],
  ["a field selector on metadata.name", /fieldSelector/],
  ["a DELETE", /^DELETE/],
])("a failure of %s is not taken for a finding", async (what, request) => {
  const { fetch } = new FakeCluster();
  const failing = (url, init) =>
    request.test(`${init.method} ${url}`) ? new Response("busy", { status: 503 }) : fetch(url, init);
  await expect(rowsOf(["Lease"], {}, failing)).rejects.toThrow(`${what} was answered with 503: busy`);
});

test("candidates for selectors are paths into the type, and names from the source", () => {
  const ref = (name) => ({ allOf: [{ $ref: `#/components/schemas/io.k8s.api.${name}` }] });
  const schemas = new Map([
    ["a.v1.Thing", { properties: { action: {}, spec: ref("a.v1.Spec") } }],
    ["a.v1.Spec", { properties: { pool: ref("a.v1.Spec") } }],
  ]);
  expect(fieldCandidates("a.v1.Thing", schemas, ["spec.host", "spec", "metadata.name"])).toEqual([
    "metadata.name",
    "spec.host",
    "spec.pool",
    "spec.pool.pool",
    "action",
    "spec",
  ]);
});
