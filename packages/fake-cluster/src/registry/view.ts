import type { JsonObject, KubeObject } from "@hookrig/manifests";
import { schemaOf } from "../custom-schemas/compile";
import { asJson, asObject } from "../json";
import { hasFormerAnnotation } from "../kinds/former-annotation";
import { strategyOf } from "../kinds/index";
import { unconvertible } from "./conversions";
import { isOutdated } from "./outdated";
import type { Conversions, Resource } from "./resource";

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

/** Before many views, so that a conversion webhook is asked about all at once. */
export function needViews({ conversions, apiVersion }: Resource, stored: readonly KubeObject[]): void {
  if (!conversions) return;
  const others = stored.filter((one) => one.apiVersion !== apiVersion);
  conversions.need(
    others.map((one) => asDecoded(conversions, one)),
    apiVersion,
  );
}

/** Whether only a webhook can give this view. */
export function needsWebhook({ custom, apiVersion }: Resource, stored: KubeObject): boolean {
  return Boolean(custom?.convertsByWebhook) && stored.apiVersion !== apiVersion;
}

/** The version that a write leaves an object in. Where nobody serves the webhook, that is the one it was written in. */
export function storageOf({ custom, conversions }: Resource): NonNullable<Resource["custom"]>["storage"] {
  return custom?.convertsByWebhook && !conversions ? undefined : custom?.storage;
}

/** A custom object as its storage version holds it: without the fields that only other versions know. */
export function inStorageVersion(resource: Resource, object: KubeObject): KubeObject {
  const storage = storageOf(resource);
  if (!storage || storage.apiVersion === object.apiVersion) return object;
  const converted = resource.conversions?.of(object, storage.apiVersion) ?? object;
  const stored = asObject(withDefaults(storage, relabelled(storage, storage.apiVersion, converted)));
  // The answer is converted back, and nothing can be waited for once the object is stored.
  needViews(resource, [stored]);
  return stored;
}

/** What a mutating webhook adds to a custom object is pruned only as it is stored. */
export function withoutUnknownFields({ custom, apiVersion }: Resource, object: KubeObject): KubeObject {
  return custom?.schema ? asObject(relabelled(custom, apiVersion, object)) : object;
}

function convert(resource: Resource, stored: KubeObject): KubeObject {
  const { apiVersion, custom, conversions } = resource;
  if (!custom) return strategyOf(resource).convert?.(stored, apiVersion) ?? { ...stored, apiVersion };
  // Defaults apply on reading too, since a schema may have gained some.
  if (stored.apiVersion === apiVersion) {
    return asObject(withDefaults(custom, isOutdated(stored) ? relabelled(custom, apiVersion, stored) : asJson(stored)));
  }
  if (!custom.convertsByWebhook) return asObject(relabelled(custom, apiVersion, stored));
  if (!conversions) throw unconvertible(stored, apiVersion);
  return asObject(relabelled(custom, apiVersion, conversions.of(asDecoded(conversions, stored), apiVersion)));
}

/** A webhook gets a stored object pruned and defaulted by the schema of the version that it is in. */
function asDecoded({ versions }: Conversions, stored: KubeObject): KubeObject {
  const own = versions.find(({ apiVersion }) => apiVersion === stored.apiVersion)?.custom;
  return asObject(withDefaults(own, relabelled(own, stored.apiVersion, stored)));
}

type Version = Parameters<typeof schemaOf>[0];

function relabelled(version: Version, apiVersion: string, object: KubeObject): JsonObject {
  const json = { ...asJson(object), apiVersion };
  return schemaOf(version)?.prune(json).object ?? json;
}

function withDefaults(version: Version, json: JsonObject): JsonObject {
  return schemaOf(version)?.applyDefaults(json) ?? json;
}
