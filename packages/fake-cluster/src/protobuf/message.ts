import type { Json, JsonObject } from "@hookrig/manifests";
import { isBoundKeyword, isObject, setOwn, warnOfRoundedInteger } from "@hookrig/manifests/internal";
import { rowReader } from "../typed/rows";
import { MESSAGE_ROWS } from "./messages.data";
import { WELL_KNOWN } from "./well-known";
import {
  DELIMITED,
  exactly,
  FIXED64,
  type Message,
  malformed,
  packedFields,
  signed,
  VARINT,
  type WireField,
  wireFields,
} from "./wire";

/** Only a CRD's schema can nest at will. At two levels of JSON a message, this stays within the limit on JSON. */
const MAX_NESTING = 400;

const findMessage = /* @__PURE__ */ rowReader<Message>(MESSAGE_ROWS);

export function readMessage(bytes: Buffer, message: Message, depth = 0, into: JsonObject = {}): JsonObject {
  if (depth > MAX_NESTING) throw malformed(`messages are nested past the limit of ${MAX_NESTING} levels`);
  for (const field of wireFields(bytes)) {
    // A newer client may send fields that this version does not have.
    const [key, type, omitZero] = message[field.number] ?? [];
    if (key === undefined || type === undefined) continue;
    if (key === "") readMessage(payload(field, DELIMITED), messageNamed(type), depth + 1, into);
    else if (type.startsWith("list:")) into[key] = withItems(into[key], field, type.slice(5), depth, key);
    else if (type.startsWith("map:")) into[key] = withEntry(into[key], field, type.slice(4), depth);
    else {
      const value = readValue(field, type, depth, key, into[key]);
      if (value === null || (omitZero && !value)) delete into[key];
      else into[key] = value;
    }
  }
  return into;
}

function withItems(earlier: Json | undefined, field: WireField, type: string, depth: number, key: string): Json[] {
  const items = Array.isArray(earlier) ? earlier : [];
  const isPacked = field.wireType === DELIMITED && (type === "int32" || type === "int64");
  for (const each of isPacked ? packedFields(field) : [field]) items.push(readValue(each, type, depth, key));
  return items;
}

function withEntry(earlier: Json | undefined, field: WireField, type: string, depth: number): JsonObject {
  const map = isObject(earlier) ? earlier : {};
  const entry = readMessage(payload(field, DELIMITED), { 1: ["key", "string"], 2: ["value", type] }, depth + 1);
  setOwn(map, String(entry.key ?? ""), entry.value ?? (type === "string" || type === "bytes" ? "" : null));
  return map;
}

/** A message that comes twice is merged into its `earlier` part. */
function readValue(field: WireField, type: string, depth: number, key: string, earlier?: Json): Json {
  switch (type) {
    case "string":
      return payload(field, DELIMITED).toString("utf8");
    case "bytes":
      return payload(field, DELIMITED).toString("base64");
    case "bool":
      return signed(payload(field, VARINT), 64) !== 0;
    case "int32":
      return signed(payload(field, VARINT), 32);
    case "int64":
      return readInt64(payload(field, VARINT), key);
    case "double":
      return finite(payload(field, FIXED64).readDoubleLE());
  }
  const bytes = payload(field, DELIMITED);
  const wellKnown = WELL_KNOWN[type];
  if (wellKnown) return wellKnown.toJson(readMessage(bytes, wellKnown.fields ?? messageNamed(type), depth + 1));
  return readMessage(bytes, messageNamed(type), depth + 1, isObject(earlier) ? earlier : {});
}

function readInt64(varint: Buffer, key: string): number {
  const value = signed(varint, 64);
  if (!Number.isSafeInteger(value) && !isBoundKeyword(key))
    warnOfRoundedInteger(exactly(varint, 64), `the body of the request, field ${key}`);
  return value;
}

export function payload({ number, wireType, bytes }: WireField, expected: number): Buffer {
  if (wireType !== expected) throw malformed(`wrong wireType = ${wireType} for field ${number}`);
  return bytes;
}

function finite(number: number): number {
  if (!Number.isFinite(number)) throw malformed(`JSON cannot hold the number ${number}`);
  return number;
}

export function messageNamed(name: string): Message {
  const message = findMessage(name);
  if (!message) throw new Error(`the protobuf table lacks the message ${name}`);
  return message;
}
