import type { Json, JsonObject } from "@hookrig/manifests";
import { isObject } from "@hookrig/manifests/internal";

const isEmptyList = (value: Json | undefined) => Array.isArray(value) && value.length === 0;

/** Decoding drops an empty list, as storage does. It is put back where validation refuses one, but accepts none. */
export function keepRefusedEmptyLists(goType: string | undefined, sent: JsonObject, decoded: JsonObject): void {
  if (goType === "v2.HPAScalingRules" && isEmptyList(sent.policies)) decoded.policies = [];
  if (goType !== "v1.PodSpec") return;
  keepIn("resources", "claims", sent, decoded);
  if (isObject(sent.os) && sent.os.name === "windows") keepIn("securityContext", "supplementalGroups", sent, decoded);
}

function keepIn(part: string, key: string, sent: JsonObject, decoded: JsonObject): void {
  const [before, after] = [sent[part], decoded[part]];
  if (isObject(before) && isObject(after) && isEmptyList(before[key]) && !(key in after))
    decoded[part] = { ...after, [key]: [] };
}
