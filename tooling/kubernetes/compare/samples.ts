import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Json, JsonObject } from "@hookrig/manifests";
import { isObject } from "@hookrig/manifests/internal";
import { parse } from "yaml";
import { builtInResources } from "../../../packages/fake-cluster/src/registry/built-in";
import { typeNameOf } from "../../../packages/fake-cluster/src/typed/type-table";
import { messageOf, Problem } from "../problem";
import { digest } from "./digest";
import { valueAt } from "./paths";
import { CUSTOM } from "./schema";

const SAMPLES = fileURLToPath(new URL("samples", import.meta.url));

/** An object, and where it is served. */
export interface Located {
  object: JsonObject;
  kind: string;
  name: string;
  /** Its name in the types table. */
  type: string;
  /** The path of its collection. */
  collection: string;
  isStored: boolean;
  /** Those that can be written, with the kind that each takes. */
  subresources: Record<string, string>;
}

/** A valid object to start from. */
export interface Sample extends Located {
  /** Such as `Pod/probes`. */
  id: string;
  /** Changes with anything in the sample. */
  hash: string;
  namespace: string;
  namespaceLabels: Json | undefined;
  /** What is stored before it. */
  given: Located[];
}

/** A file is a list of objects. Beside its own keys, each may have `given` and `namespaceLabels`. */
export function readSamples(folder = SAMPLES): Sample[] {
  const files = readdirSync(folder).filter((name) => name.endsWith(".yaml"));
  const samples = files.sort().flatMap((name) => {
    try {
      const entries: unknown = parse(readFileSync(join(folder, name), "utf8"), { merge: true, maxAliasCount: -1 });
      if (!Array.isArray(entries) || !entries.every(isObject)) throw new Error("it must be a list of objects");
      return entries.map(toSample);
    } catch (error) {
      throw new Problem(`${join(folder, name)}: ${messageOf(error)}`);
    }
  });
  const repeated = samples.find(({ id }, index) => samples.findIndex((other) => other.id === id) < index);
  if (repeated) throw new Problem(`Two samples are named ${repeated.id}. Rename one.`);
  return samples;
}

export function toSample(entry: JsonObject): Sample {
  const { given = [], namespaceLabels, ...object } = entry;
  if (!Array.isArray(given) || !given.every(isObject)) throw new Error("`given` must be a list of objects");
  const hash = digest(entry);
  // A Namespace for each sample, since admission plugins remember for a while what one held.
  const namespace = `compare-${hash.slice(0, 8)}`;
  const locate = (one: JsonObject) =>
    located(JSON.parse(JSON.stringify(one).replaceAll("$NAMESPACE", namespace)), namespace, given);
  const own = locate(object);
  const id = `${own.kind}/${own.name || hash.slice(0, 6)}`;
  return { ...own, id, hash, namespace, namespaceLabels, given: given.map(locate) };
}

function located(object: JsonObject, namespace: string, given: JsonObject[]): Located {
  const [apiVersion, kind] = [String(object.apiVersion), String(object.kind)];
  const builtIn = builtInResources().find((one) => one.apiVersion === apiVersion && one.kind === kind);
  const resource = builtIn ?? customResource(kind, given);
  if (!resource?.verbs.includes("create")) throw new Error(`a ${kind} of ${apiVersion} cannot be created`);
  const root = `/${apiVersion === "v1" ? "api" : "apis"}/${apiVersion}`;
  const written = Object.entries(resource.subresources).filter(
    ([name, { verbs }]) => name !== "proxy" && (verbs.includes("update") || !verbs.includes("get")),
  );
  return {
    object,
    kind,
    name: String(valueAt(object, ["metadata", "name"]) ?? ""),
    type: builtIn ? typeNameOf(apiVersion, kind) : CUSTOM,
    collection: `${root}${resource.namespaced ? `/namespaces/${namespace}` : ""}/${resource.plural}`,
    isStored: resource.verbs.includes("get"),
    subresources: Object.fromEntries(written.map(([name, part]) => [name, part.kind])),
  };
}

function customResource(kind: string, given: JsonObject[]) {
  const spec = given.map((one) => one.spec).find((one) => valueAt(one, ["names", "kind"]) === kind);
  if (!spec) return undefined;
  const parts = Object.keys(valueAt(spec, ["versions", 0, "subresources"]) ?? {});
  return {
    plural: String(valueAt(spec, ["names", "plural"])),
    namespaced: valueAt(spec, ["scope"]) === "Namespaced",
    verbs: ["create", "get"],
    subresources: Object.fromEntries(
      parts.map((name) => [name, { kind: name === "scale" ? "Scale" : kind, verbs: ["update"] }]),
    ),
  };
}
