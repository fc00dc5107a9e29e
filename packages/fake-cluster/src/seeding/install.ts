import { InputError, isObject, type Manifest } from "@hookrig/manifests/internal";
import { withMetadata } from "../json";
import { definitionOf, whyUnusable } from "../registry/definition";
import { CRDS } from "../registry/resource";
import { type ShortCRD, withShortForm } from "../registry/short-form";
import type { Server } from "../server";
import { readDefinitionFiles } from "./crd-files";
import { withDefinitionDefaults } from "./definition-defaults";
import { findDoubts } from "./doubts";
import { checkedMetadata } from "./fixture";
import { emptyPlan, established, isDefinition, type Plan, withDefinition } from "./plan";
import { readState } from "./read-state";
import { carryOut } from "./seed";

/** A short form, a CustomResourceDefinition as an object or as YAML, or the path of a file or folder of them. */
export type CRDSource = ShortCRD | string | URL | object;

/** Registers kinds for good: they outlive `replace` and `reset`. It is all or nothing. */
export function install(server: Server, sources: readonly CRDSource[]): void {
  const plan = emptyPlan(server);
  let { registry } = server.installed;
  const crds = new Map(server.installed.crds);
  for (const given of sources.flatMap((source) => (isShortForm(source) ? [] : manifestsOf(source, plan)))) {
    const manifest = server.settings.serverDefaults ? withDefinitionDefaults(given) : given;
    const problem = isDefinition(manifest.object) ? whyUnusable(manifest.object) : `it is a ${manifest.object.kind}`;
    if (problem) throw new InputError(`${manifest.where()}: not a usable CustomResourceDefinition: ${problem}.`);
    checkedMetadata(manifest, plan.identities);
    plan.registry = withDefinition(server, plan.registry, manifest, false);
    registry = registry.with(definitionOf(manifest.object));
    const crd = withMetadata(established(server, manifest.object), { namespace: undefined });
    crds.set(crd.metadata.name, crd);
    plan.objects.get(CRDS)?.set(crd.metadata.name, withMetadata(crd, {}));
  }
  for (const form of sources.filter(isShortForm)) {
    const isShared = registry === plan.registry;
    plan.registry = withShortForm(plan.registry, form);
    registry = isShared ? plan.registry : withShortForm(registry, form);
  }
  server.installed = { registry, crds };
  carryOut(server, plan);
}

function isShortForm(source: CRDSource): source is ShortCRD {
  return isObject(source) && !isUrl(source) && !ArrayBuffer.isView(source) && !("apiVersion" in source);
}

function isUrl(source: CRDSource): source is URL {
  return Object.prototype.toString.call(source) === "[object URL]";
}

function manifestsOf(source: CRDSource, { registry, slips }: Plan): Manifest[] {
  const isPath = isUrl(source) || (typeof source === "string" && !/\n|^\s*\{/.test(source));
  // Files are the module's own definitions rather than fixtures: production has their slips too.
  if (isPath) return readDefinitionFiles(source as string | URL);
  const manifests = readState(source, "crds", slips);
  const resource = slips && registry.ofTable(CRDS);
  if (resource) for (const manifest of manifests) findDoubts(resource, manifest, slips);
  return manifests;
}
