import { isApiError, type JsonObject, type KubeObject, type ObjectRef } from "@hookrig/core";
import type { HookExecutionConfig } from "@hookrig/framework";
import { moduleOf } from "@hookrig/operator/internal";

type Kind = Pick<ObjectRef, "apiVersion" | "kind">;

/** An object as it is stored; or through the API, if only a webhook can give it in that version. */
export async function readObject(
  ref: ObjectRef,
  rig: HookExecutionConfig,
): Promise<{ object?: JsonObject | undefined; failure?: string }> {
  try {
    return { object: rig.cluster.get<JsonObject>(ref) };
  } catch (error) {
    if (!needsWebhook(error, ref, rig)) throw error;
  }
  try {
    return { object: await rig.cluster.client.get<JsonObject>(ref) };
  } catch (error) {
    if (!isApiError(error)) throw error;
    const reviews = moduleOf(rig).takeFailedReviews();
    return { failure: [error.message, ...reviews.map(({ reason }) => reason)].join("\n") };
  }
}

/** The objects of a kind, to show beside a missing one; undefined if that would take a webhook. */
export function listObjects(kind: Kind, rig: HookExecutionConfig): KubeObject[] | undefined {
  try {
    return rig.cluster.list(kind);
  } catch (error) {
    if (!needsWebhook(error, kind, rig)) throw error;
    return undefined;
  }
}

function needsWebhook(error: unknown, { apiVersion, kind }: Kind, rig: HookExecutionConfig): boolean {
  return isApiError(error) && Boolean(moduleOf(rig).state.store.resolve(apiVersion, kind).custom?.convertsByWebhook);
}
