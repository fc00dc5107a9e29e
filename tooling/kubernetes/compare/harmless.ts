import type { JsonObject } from "@hookrig/manifests";
import { Problem } from "../problem";
import { type Path, valueAt, withValue } from "./paths";

/**
 * All that makes a real server call somebody once it is stored. An APIService is probed as soon as it has a service,
 * and a conversion is called to fill the watch cache, so no choice of rules or names makes them safe.
 */
const CALLS_OUT: Record<string, Path[]> = {
  MutatingWebhookConfiguration: [["webhooks"]],
  ValidatingWebhookConfiguration: [["webhooks"]],
  APIService: [
    ["spec", "service"],
    ["spec", "caBundle"],
    ["spec", "insecureSkipTLSVerify"],
  ],
  CustomResourceDefinition: [["spec", "conversion"]],
};

/** The parts of a sample that are only ever sent in dry runs. */
export function withheldPaths(object: JsonObject): Path[] {
  return (CALLS_OUT[String(object.kind)] ?? []).filter((path) => valueAt(object, path) !== undefined);
}

export function harmless(object: JsonObject): JsonObject {
  return withheldPaths(object).reduce((rest, path) => withValue(rest, path, undefined), object);
}

/** The last guard before a write that is no dry run. */
export function refuseHarmful(object: JsonObject): void {
  const conversion = valueAt(object, ["spec", "conversion", "webhook"]);
  const calls =
    object.kind === "CustomResourceDefinition" ? conversion !== undefined : withheldPaths(object).length > 0;
  if (calls) throw new Problem(`This ${object.kind} would make the server call an address, so it is not stored.`);
}
