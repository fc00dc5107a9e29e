import type { Resource } from "../../../packages/fake-cluster/src/registry/resource";
import { Problem } from "../problem";
import { type Answer, type Api, get, unexpected } from "./api";
import { apiVersion, type DiscoveredKind, rootOf } from "./discovery";

/** What a kind needs in order to be created, beyond its type and a name. */
export interface Sample {
  metadata?: { name?: string };
}

export type Findings = Pick<
  Resource,
  "selectableFields" | "generation" | "createOnUpdate" | "updateWithoutResourceVersion" | "deleteReturns"
> & { columns: string[]; nameRule: Resource["nameRule"] | undefined };

interface Stored {
  metadata: { generation?: number; resourceVersion?: string };
}

const NAMESPACE = "default";
const PLAIN_NAME = "trial";
const TABLE = "application/json;as=Table;v=v1;g=meta.k8s.io";

/** From the loosest rule to the strictest, each with a name that the next one refuses. */
const NAME_RULES = [
  ["pathSegment", "Trial:a_b"],
  ["subdomain", "trial.a"],
  ["label", "1trial"],
  ["letterLabel", PLAIN_NAME],
] as const;

export const sampleKey = (served: DiscoveredKind): string => `${apiVersion(served)}/${served.kind}`;

/** Reviews keep nothing to try. Nor does ComponentStatus, and to list it makes the server call other programs. */
export function keepsObjects({ verbs }: DiscoveredKind): boolean {
  return verbs.includes("create") && verbs.includes("list");
}

/** Finds out what discovery does not tell, by writing an object of the kind and deleting it again. */
export async function tryKind(
  api: Api,
  served: DiscoveredKind,
  sample: Sample | undefined,
  fieldCandidates: string[],
): Promise<Findings> {
  const collection = `${rootOf(served)}${served.namespaced ? `/namespaces/${NAMESPACE}` : ""}/${served.plural}`;
  const named = (name: string) => ({
    apiVersion: apiVersion(served),
    kind: served.kind,
    ...sample,
    metadata: { ...sample?.metadata, name },
  });
  const name = sample?.metadata?.name ?? PLAIN_NAME;
  const path = `${collection}/${name}`;
  const dryCreate = (name: string) => api("POST", `${collection}?dryRun=All`, { body: named(name) });

  const rehearsal = await dryCreate(name);
  if (rehearsal.status !== 201) {
    const { message } = unexpected(sample ? "its sample" : "it has no sample, and an empty object", rehearsal);
    throw new Problem(`${message}\n    Put a valid object under "${sampleKey(served)}" in tables/samples.yaml.`);
  }
  const nameRule = await nameRuleOf(dryCreate);

  const upsert = await api("PUT", `${path}?dryRun=All`, { body: named(name) });
  if (upsert.status !== 201 && upsert.status !== 404) throw unexpected("a PUT of a missing object", upsert);

  const created = await api<Stored>("POST", collection, { body: named(name) });
  if (created.status !== 201) throw unexpected("a POST", created);

  const metadata = { ...created.body.metadata, resourceVersion: undefined };
  const update = await api("PUT", path, { body: { ...created.body, metadata } });
  if (update.status !== 200 && !faults(update, "metadata.resourceVersion"))
    throw unexpected("a PUT without a resourceVersion", update);

  const { columnDefinitions } = await get<{ columnDefinitions: { name: string }[] }>(api, path, TABLE);

  // By default some kinds orphan their dependents, and the finalizer for that would keep the object.
  const deleted = await api("DELETE", `${path}?propagationPolicy=Background`);
  if (deleted.status !== 200) throw unexpected("a DELETE", deleted);

  return {
    selectableFields: await selectable(api, collection, fieldCandidates),
    columns: columnDefinitions.map((column) => column.name),
    nameRule,
    generation: created.body.metadata.generation === 1,
    createOnUpdate: upsert.status === 201,
    updateWithoutResourceVersion: update.status === 200,
    deleteReturns: deleted.body.kind === "Status" ? "Status" : "object",
  };
}

function faults({ status, body }: Answer<object>, field: string): boolean {
  return status === 422 && (body.details?.causes ?? []).some((cause) => cause.field === field);
}

/** None where the content of an object dictates its name, as a CRD's does. */
async function nameRuleOf(dryCreate: (name: string) => Promise<Answer<object>>): Promise<Findings["nameRule"]> {
  let loosest: (typeof NAME_RULES)[number] | undefined;
  for (const rule of NAME_RULES) {
    const [, name] = rule;
    const answer = await dryCreate(name);
    if (answer.status === 201) loosest ??= rule;
    else if (!faults(answer, "metadata.name")) throw unexpected(`a POST with the name "${name}"`, answer);
    else if (loosest) throw new Problem(`it takes the name "${loosest[1]}" but not "${name}", which no nameRule does`);
  }
  return loosest?.[0];
}

async function selectable(api: Api, collection: string, candidates: string[]): Promise<string[]> {
  const accepted: string[] = [];
  for (const field of candidates) {
    const answer = await api("GET", `${collection}?fieldSelector=${encodeURIComponent(`${field}=x`)}`);
    if (answer.status === 200) accepted.push(field);
    else if (answer.status !== 400) throw unexpected(`a field selector on ${field}`, answer);
  }
  return accepted;
}
