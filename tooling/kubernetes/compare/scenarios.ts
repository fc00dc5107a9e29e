import type { Json, JsonObject } from "@hookrig/manifests";
import { isObject } from "@hookrig/manifests/internal";
import type { Scenario, Step } from "../../../packages/fake-cluster/src/fixtures/replay.mjs";
import { addressOf, bodyOf, creatable, restoredPaths } from "./bodies";
import { BODIES, REWRITES } from "./cases";
import { harmless } from "./harmless";
import { valueAt, withValue } from "./paths";
import type { Result } from "./report";
import type { Located, Sample } from "./samples";
import { SELF_UPDATING } from "./target";

const NAMESPACE = `ns-\${id}`;

/** One scenario for each sample, with blanks for the recorder to fill. */
export function toScenarios(results: Result[]): Scenario[] {
  return [...new Set(results.map(({ sample }) => sample))].map((sample) => {
    const steps = stepsOf(
      sample,
      results.filter((result) => result.sample === sample),
    );
    return { name: sample.id, steps: JSON.parse(JSON.stringify(steps).replaceAll(sample.namespace, NAMESPACE)) };
  });
}

function stepsOf(sample: Sample, results: Result[]): Step[] {
  const cases = (isChosen: (one: Result["case"]) => boolean) =>
    results.filter((result) => isChosen(result.case)).flatMap((result) => caseSteps(result));
  const creates = cases(({ endpoint }) => endpoint === "create");
  const early = cases(({ endpoint, isEarly }) => isEarly && endpoint !== "create");
  const late = cases(({ endpoint, isEarly }) => !isEarly && !REWRITES.includes(endpoint));
  const rewrites = results.some((result) => REWRITES.includes(result.case.endpoint)) ? rewriteSteps(sample) : [];
  const isStored = early.length + late.length + rewrites.length > 0;
  const labels = sample.namespaceLabels;
  const stored = [...(isStored ? [sample] : []), ...sample.given.toReversed()];
  return [
    ...(labels ? [mergePatch(`/api/v1/namespaces/${sample.namespace}`, { metadata: { labels } })] : []),
    ...sample.given.flatMap((one) => [store(one), ...storeStatus(one)]),
    ...creates,
    ...(isStored ? [store(sample), ...early, ...storeStatus(sample), ...late, ...rewrites] : []),
    // All scenarios share one server.
    ...stored
      .filter(({ collection }) => !collection.includes(sample.namespace))
      .map(({ collection, name }) => ({ send: `DELETE ${collection}/${name}` })),
  ];
}

function mergePatch(path: string, body: JsonObject): Step {
  return { send: `PATCH ${path}`, type: "application/merge-patch+json", body };
}

function store({ collection, object }: Located): Step {
  return { send: `POST ${collection}`, body: withValue(harmless(creatable(object)), ["status"], undefined) };
}

function storeStatus({ collection, name, kind, object: { status }, subresources }: Located): Step[] {
  if (!status || SELF_UPDATING.includes(kind)) return [];
  const conditions = valueAt(status, ["conditions"]) ?? [];
  return [
    ...("approval" in subresources ? [mergePatch(`${collection}/${name}/approval`, { status: { conditions } })] : []),
    ...("status" in subresources ? [mergePatch(`${collection}/${name}/status`, { status })] : []),
  ];
}

function caseSteps({ sample, case: one, real, ours }: Result): Step[] {
  const [method, path] = addressOf(sample, one.endpoint);
  const differing = Object.keys({ ...real.body, ...ours.body }).filter((key) => real.body?.[key] !== ours.body?.[key]);
  // The runner's paths cannot name a key with a dot in it, so the map that holds it stands in.
  const fields = differing.map((key) => [key.replace(/\[(\d+)\]/g, ".$1").replace(/\[.*/, ""), null]);
  const pinsFields = ours.status < 400 && fields.length > 0;
  const expect =
    real.status >= 400
      ? { message: null }
      : { warning: null, ...(pinsFields && { fields: Object.fromEntries(fields) }) };
  const whole = bodyOf(sample, one, creatable(sample.object));
  if (one.endpoint === "create" || one.endpoint in BODIES)
    return [{ send: `${method} ${path}?dryRun=All`, body: whole, expect }];
  // A merge patch, since the stored object has parts that the server chose. It replaces a list as a whole.
  const { path: changed = [] } = one.change ?? {};
  const firstIndex = changed.findIndex((step) => typeof step === "number");
  const paths = [...restoredPaths(sample, one), changed.slice(0, firstIndex < 0 ? undefined : firstIndex)];
  const body = paths
    .filter(({ length }) => length > 0)
    .reduce((patch, at) => withValue(patch, at, patchBetween(valueAt(sample.object, at), valueAt(whole, at))), {});
  const send = one.endpoint === "finalize" ? { send: `PUT ${path}?dryRun=All`, body: whole } : undefined;
  return [{ ...(send ?? mergePatch(`${path}?dryRun=All`, body)), expect }];
}

/** States all of `after`, and removes what only `before` has. */
function patchBetween(before: Json | undefined, after: Json | undefined): Json {
  if (!isObject(before) || !isObject(after)) return after ?? null;
  return Object.fromEntries(
    Object.keys({ ...before, ...after }).map((key) => [key, patchBetween(before[key], after[key])]),
  );
}

function rewriteSteps(sample: Sample): Step[] {
  const path = `${sample.collection}/${sample.name}`;
  const written = store(sample).body as JsonObject;
  const expect = { fields: { "metadata.resourceVersion vs before": null } };
  const versioned = withValue(written, ["metadata", "resourceVersion"], `\${before.metadata.resourceVersion}`);
  const apply = { send: `PATCH ${path}?fieldManager=compare&force=true`, type: "application/apply-patch+yaml" };
  return [
    { send: `PUT ${path}`, from: "before", body: {} },
    mergePatch(path, {}),
    { send: `PUT ${path}`, body: versioned },
    { ...apply, body: written },
    { ...apply, body: written },
  ].flatMap((step) => [
    { send: `GET ${path}`, as: "before" },
    { ...step, expect },
  ]);
}
