import type { KubeObject } from "@hookrig/core";
import { toError } from "@hookrig/manifests/internal";
import type { KubernetesBinding } from "../hook/plan";
import { objectLabel } from "../object-label";
import { RunError } from "../run-error";

const CONSEQUENCES = {
  start: "The operator would never start this binding.",
  event: "The operator would only log this and drop the event, so the snapshot goes stale.",
  namespace:
    "Under a namespace labelSelector the operator only logs this. The binding then sees nothing of that namespace, even after the object is mended.",
};

export type Occasion = keyof typeof CONSEQUENCES;

export function filterFailure(
  binding: KubernetesBinding,
  object: KubeObject,
  thrown: unknown,
  when: Occasion,
): RunError {
  const cause = toError(thrown);
  const filter = (binding.config.jqFilter ?? "").trim();
  const label = objectLabel(object.kind, object.metadata.namespace, object.metadata.name);
  const lines = [
    `binding "${binding.name}": the jq filter failed on ${label}: ${cause.message}`,
    filter.replace(/^/gm, "    "),
    `${CONSEQUENCES[when]}${cure(filter, cause.message)}`,
  ];
  return new RunError("snapshots", lines.join("\n"), { cause });
}

function cure(filter: string, message: string): string {
  if (!/\bnull\b/.test(message)) return "";
  const [iteration, ...others] = filter.length < 2000 ? (filter.match(/(?:\.\w+)+\[\](?!\?)/g) ?? []) : [];
  const isThatOne = message.includes("iterate") && iteration && others.length === 0;
  return ` If the field is optional, ${isThatOne ? `write ${iteration}?` : "give it a fallback with //, or follow its [] with ?."}`;
}
