import type { JsonObject, KubeObject } from "@hookrig/manifests";
import { notImplemented } from "../api/errors";
import { schemaOf } from "../custom-schemas/compile";
import { asJson, asObject } from "../json";
import { hasFormerAnnotation } from "../kinds/former-annotation";
import { strategyOf } from "../kinds/index";
import { isOutdated } from "./outdated";
import type { Resource } from "./resource";

const views = new WeakMap<Resource, WeakMap<KubeObject, KubeObject>>();

/** A stored object as one version serves it. The same object always gives the same view. */
export function view(resource: Resource, stored: KubeObject): KubeObject {
  if (stored.apiVersion === resource.apiVersion && !resource.custom?.schema && !hasFormerAnnotation(stored))
    return stored;
  const known = views.get(resource) ?? new WeakMap<KubeObject, KubeObject>();
  views.set(resource, known);
  const seen = known.get(stored) ?? convert(resource, stored);
  known.set(stored, seen);
  return seen;
}

/** A custom object as its storage version holds it: without the fields that only other versions know. */
export function inStorageVersion({ custom }: Resource, object: KubeObject): KubeObject {
  const storage = custom?.storage;
  if (!storage || storage.apiVersion === object.apiVersion) return object;
  return asObject(withDefaults(storage, relabelled(storage, storage.apiVersion, object)));
}

function convert(resource: Resource, stored: KubeObject): KubeObject {
  const { apiVersion, custom } = resource;
  if (!custom) return strategyOf(resource).convert?.(stored, apiVersion) ?? { ...stored, apiVersion };
  // Defaults apply on reading too, since a schema may have gained some.
  if (stored.apiVersion === apiVersion) {
    return asObject(withDefaults(custom, isOutdated(stored) ? relabelled(custom, apiVersion, stored) : asJson(stored)));
  }
  if (!custom.convertsByWebhook) return asObject(relabelled(custom, apiVersion, stored));
  throw notImplemented(
    "conversion webhooks",
    `${stored.kind} ${stored.metadata.name} is stored as ${stored.apiVersion}, and cannot be served as ${apiVersion}. Use one version throughout.`,
  );
}

type Version = Parameters<typeof schemaOf>[0];

function relabelled(version: Version, apiVersion: string, object: KubeObject): JsonObject {
  const json = { ...asJson(object), apiVersion };
  return schemaOf(version)?.prune(json).object ?? json;
}

function withDefaults(version: Version, json: JsonObject): JsonObject {
  return schemaOf(version)?.applyDefaults(json) ?? json;
}
