import type { Json } from "@hookrig/core";
import { type HookAnswer, refuse } from "@hookrig/core/internal";
import { brief, goAny, goBool, goSlice, goString, goStruct, goUint, type Warn } from "./go-decoders";
import { firstLooseJsonValue } from "./loose-json";

/** Go's `[]byte`: base64 with its padding and any line breaks, or a list of bytes. Gives plain base64. */
function goBytes(value: Json, path: string, warn: Warn): string {
  if (Array.isArray(value) && value.every((byte) => typeof byte === "number" && byte < 256))
    return Buffer.from(goSlice(goUint)(value, path, warn)).toString("base64");
  const text = typeof value === "string" ? value.replace(/[\r\n]/g, "") : undefined;
  if (text === undefined || text.length % 4 > 0 || !/^[A-Za-z0-9+/]*={0,2}$/.test(text))
    refuse(path, `must be a JSON Patch in base64, as jq's \`tojson | @base64\` makes it, not ${brief(value)}.`);
  return Buffer.from(text, "base64").toString("base64");
}

const admission = goStruct({ allowed: goBool, message: goString, warnings: goSlice(goString), patch: goBytes });
const conversion = goStruct({ failedMessage: goString, convertedObjects: goSlice(goAny) });

/** The answer of a validating or a mutating hook. */
export function readAdmissionFile(text: string, warn: Warn): HookAnswer["admission"] {
  return text === "" ? undefined : admission(firstLooseJsonValue(text, "the hook's response", warn), "response", warn);
}

export function readConversionFile(text: string, warn: Warn): HookAnswer["conversion"] {
  return text === "" ? undefined : conversion(firstLooseJsonValue(text, "the hook's response", warn), "response", warn);
}
