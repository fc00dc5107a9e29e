import type { Json } from "@hookrig/manifests";

/** What the operator keeps of a jq filter's outputs: no output is null, and several are an array. */
export function filterResult(outputs: Json[]): Json {
  return outputs.length > 1 ? outputs : (outputs[0] ?? null);
}
