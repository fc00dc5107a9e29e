import type { Json, JsonObject } from "@hookrig/manifests";
import { toJson, warnOfRoundedJson } from "@hookrig/manifests/internal";
import { type Message, malformed } from "./wire";

/** A message that JSON does not write as an object of its fields. */
interface WellKnown {
  /** Absent where the table has them. */
  fields?: Message;
  toJson(message: JsonObject): Json;
}

const TIMESTAMP: Message = { 1: ["seconds", "int64"], 2: ["nanos", "int32"] };
const EMBEDDED_JSON: WellKnown = { fields: { 1: ["raw", "string"] }, toJson: ({ raw }) => embeddedJson(raw) };
const SCHEMA_OR_OTHER: WellKnown = { toJson: ({ schema, other }) => schema ?? other ?? null };

export const WELL_KNOWN: Record<string, WellKnown> = {
  Time: { fields: TIMESTAMP, toJson: (message) => time(message, false) },
  MicroTime: { fields: TIMESTAMP, toJson: (message) => time(message, true) },
  Quantity: { fields: { 1: ["text", "string"] }, toJson: ({ text }) => text ?? "0" },
  IntOrString: {
    fields: { 1: ["isText", "bool"], 2: ["number", "int32"], 3: ["text", "string"] },
    toJson: ({ isText, number, text }) => (isText ? (text ?? "") : (number ?? 0)),
  },
  StringList: { fields: { 1: ["items", "list:string"] }, toJson: ({ items }) => items ?? [] },
  FieldsV1: EMBEDDED_JSON,
  RawExtension: EMBEDDED_JSON,
  JSONSchemaPropsOrArray: SCHEMA_OR_OTHER,
  JSONSchemaPropsOrBool: SCHEMA_OR_OTHER,
  JSONSchemaPropsOrStringArray: SCHEMA_OR_OTHER,
};

function time({ seconds, nanos }: JsonObject, micro: boolean): Json {
  if (seconds === undefined && nanos === undefined) return null;
  const date = new Date(Number(seconds ?? 0) * 1000);
  const micros = Math.floor(Number(nanos ?? 0) / 1000);
  const year = date.getUTCFullYear();
  if (!(year >= 0 && year <= 9999) || micros < 0 || micros > 999_999) throw malformed("a time is out of range");
  return `${date.toISOString().slice(0, 19)}${micro ? `.${String(micros).padStart(6, "0")}` : ""}Z`;
}

function embeddedJson(raw: Json | undefined): Json {
  if (!raw) return null;
  try {
    // The copy refuses what is nested too deeply to walk.
    const value = toJson(JSON.parse(String(raw)), "embedded JSON");
    warnOfRoundedJson(String(raw), value, "JSON within the body of the request");
    return value;
  } catch {
    throw malformed("an embedded value is not JSON, or is nested too deeply");
  }
}
