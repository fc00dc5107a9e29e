import type { Json } from "@hookrig/manifests";
import type { Field } from "../../fields/field";
import { structDiff } from "../shared/field-checks/struct-diff";
import { innerForm } from "../shared/inner-form";

/** The diff with which the server explains that two parts are not the same. */
export function differenceOf(old: Field, now: Field, type: string): string {
  return structDiff(inPrintedOrder(innerForm(old, type)), inPrintedOrder(innerForm(now, type)));
}

/** A struct keeps the order of its fields, and a map's keys are sorted. */
function inPrintedOrder(inner: unknown): Json {
  if (Array.isArray(inner)) return inner.map(inPrintedOrder);
  if (typeof inner !== "object" || inner === null) return inner as Json;
  const entries = inner instanceof Map ? [...inner] : Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.fromEntries(entries.map(([key, member]) => [key, inPrintedOrder(member)]));
}
