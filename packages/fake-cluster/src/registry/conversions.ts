// Reads and writes are synchronous code. One that needs a conversion webhook's answer stops, and runs again with it.
import { ApiError } from "@hookrig/kube-client";
import type { KubeObject } from "@hookrig/manifests";
import { notImplemented } from "../api/errors";
import { type Eventually, perform, type Steps, settled } from "../eventually";
import type { Resource } from "./resource";

/** Stops work that has changed nothing yet, for `converting` to catch. */
export class Unconverted {
  constructor(readonly askWebhook: () => Eventually<void>) {}
}

const MAX_ROUNDS = 1000;

/** Runs `work` until it has every conversion that it needs. */
export function* converting<T>(work: () => T): Steps<T> {
  for (let round = 0; round < MAX_ROUNDS; round++) {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Unconverted)) throw error;
      yield* settled(error.askWebhook());
    }
  }
  const message = `Timeout: the objects changed during each of ${MAX_ROUNDS} conversions. See whether the conversion webhook itself writes them.`;
  throw new ApiError({ code: 504, reason: "Timeout", message });
}

/** As `converting`, at no cost for a resource that has no webhook. */
export function converted<T>({ conversions }: Resource, work: () => T): Eventually<T> {
  return conversions ? perform(converting(work)) : work();
}

/** For a look that asks nobody, and for a webhook that nobody serves. */
export function unconvertible({ kind, apiVersion: from, metadata }: KubeObject, apiVersion: string): ApiError {
  return notImplemented(
    "conversion webhooks that nobody serves, or outside the API",
    `${kind} ${metadata.name} is stored as ${from}, and cannot be served as ${apiVersion} without its webhook. Read it through the API, with await cluster.client.get(…) or await rig.kubeClient().get(…), once cluster.webhook() or a rig's start() serves that. Or use one version throughout.`,
  );
}
