import { type FakeClock, isApiError, type Json, type JsonObject } from "@hookrig/core";
import type { HookExecutionConfig } from "@hookrig/framework";
import { InputError, isObject } from "@hookrig/manifests/internal";
import { moduleOf } from "@hookrig/operator/internal";
import { escapeKey } from "../escape-key";
import { refOf } from "../expect/check-state";
import { at } from "../format/mistake";
import { millisecondsOf } from "../format/read-cases";
import type { PartialObject, Step, TestFile } from "../format/types";
import { readDocument, seed } from "./set-up";

type Change = Step<"apply" | "patch" | "delete" | "values" | "settings" | "advance">;

/** Does a step that changes what is around the hook, and runs nothing. */
export async function changeWorld(
  step: Change,
  rig: HookExecutionConfig,
  file: TestFile,
  clock: FakeClock,
): Promise<void> {
  const { state, doubts } = moduleOf(rig);
  const doubt = (message: string) => state.cautions.doubt(message);
  switch (step.action) {
    case "apply":
      return seed(rig, file, step.argument, step.place);
    case "advance":
      return clock.advance(millisecondsOf(step.argument, step.place));
    case "values":
    case "settings":
      return merge(rig, step.action === "values" ? "values" : "configValues", readDocument(file, step.argument, doubt));
    default:
      for (const [index, object] of step.argument.entries()) {
        const write = () => (step.action === "patch" ? patch(rig, object) : rig.kubeClient().delete(refOf(object)));
        await at([...step.place, index], () => write().catch((error: unknown) => explain(error, rig)));
        await at([...step.place, index], () => refuseFailedReviews(rig));
        if (step.action === "patch") doubts.ofUnknownFields(object);
      }
  }
}

/** These steps go through admission too, but only `submit` can expect a refusal. */
function explain(error: unknown, rig: HookExecutionConfig): never {
  if (!isApiError(error) || !/denied (the )?request|failed calling webhook/.test(error.message)) throw error;
  const reasons = moduleOf(rig)
    .takeFailedReviews()
    .map(({ reason }) => reason);
  const cure = "To expect a refusal, use the step submit. To change an object without admission, use apply.";
  throw new InputError([error.message, ...reasons, cure].join("\n"));
}

/** Under `failurePolicy: Ignore`, a write passes a hook that has timed out. */
function refuseFailedReviews(rig: HookExecutionConfig): void {
  const [failed] = moduleOf(rig).takeFailedReviews();
  if (failed) throw new InputError(`the hook failed: ${failed.reason}\nTo expect that error, use the step submit.`);
}

/** A test means the status that it writes, so that goes to the subresource where there is one. */
async function patch(rig: HookExecutionConfig, object: PartialObject): Promise<void> {
  const { apiVersion: _version, kind: _kind, ...fields } = object;
  await rig.kubeClient().patch(refOf(object), fields);
  if (fields.status === undefined) return;
  try {
    await rig.kubeClient().patch(refOf(object), { status: fields.status }, { subresource: "status" });
  } catch (error) {
    if (!isApiError(error, "NotFound")) throw error;
  }
}

/** As a JSON merge patch, key by key, so that the keys it does not name stay in their layers. */
function merge(rig: HookExecutionConfig, target: "values" | "configValues", document: JsonObject, above = ""): void {
  for (const [key, value] of Object.entries<Json>(document)) {
    const path = above + escapeKey(key);
    if (value === null) rig[`${target}Delete`](path);
    else if (!isObject(value)) rig[`${target}Set`](path, value);
    else {
      if (!rig[`${target}Get`](path).isObject()) rig[`${target}Set`](path, {});
      merge(rig, target, value, `${path}.`);
    }
  }
}
