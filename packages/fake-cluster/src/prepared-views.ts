// A rig's bindings read the store synchronously. For a version that needs a conversion webhook, they ask first.
import type { KubeObject } from "@hookrig/manifests";
import { memoizeByObject } from "@hookrig/manifests/internal";
import { withConversions } from "./conversion/index";
import { andThen, type Eventually, perform } from "./eventually";
import { converting } from "./registry/conversions";
import type { Resource } from "./registry/resource";
import { needsWebhook, needViews, view } from "./registry/view";
import type { Server } from "./server";

/** For each server, since a fork shares its objects and resources but has other webhooks. */
const preparedBy = memoizeByObject((_: Server) =>
  memoizeByObject((_: Resource) => new WeakMap<KubeObject, KubeObject>()),
);

/** Has the webhook convert what it has not converted for this resource yet. Throws the ApiError of a failure. */
export function prepareViews(server: Server, resource: Resource, stored?: readonly KubeObject[]): Eventually<void> {
  if (!resource.custom?.convertsByWebhook) return;
  const prepared = preparedBy(server)(resource);
  const due = (stored ?? server.store.all(resource.table)).filter(
    (one) => needsWebhook(resource, one) && !prepared.has(one),
  );
  if (due.length === 0) return;
  const convertible = withConversions(server, resource);
  return andThen(perform(converting(() => needViews(convertible, due))), () => {
    for (const one of due) prepared.set(one, view(convertible, one));
  });
}

/** As `view`, which it falls back on. */
export function preparedView(server: Server, resource: Resource, stored: KubeObject): KubeObject {
  return (needsWebhook(resource, stored) && preparedBy(server)(resource).get(stored)) || view(resource, stored);
}
