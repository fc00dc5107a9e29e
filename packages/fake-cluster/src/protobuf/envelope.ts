import { badRequest } from "@hookrig/kube-client/internal";
import type { JsonObject } from "@hookrig/manifests";
import { rowReader } from "../typed/rows";
import { messageNamed, payload, readMessage } from "./message";
import { KIND_ROWS } from "./messages.data";
import { DELIMITED, type Message, wireFields } from "./wire";

const messageOfKind = /* @__PURE__ */ rowReader<string>(KIND_ROWS);
const MAGIC = "k8s\0";
const TYPE_META: Message = { 1: ["apiVersion", "string"], 2: ["kind", "string"] };

/** Decodes an `application/vnd.kubernetes.protobuf` body into the JSON it stands for. Throws an ApiError (400). */
export function decodeProtobuf(body: Uint8Array): JsonObject {
  const bytes = Buffer.from(body.buffer, body.byteOffset, body.byteLength);
  if (bytes.toString("latin1", 0, MAGIC.length) !== MAGIC)
    throw badRequest("provided data does not appear to be a protobuf message, expected prefix [107 56 115 0]");
  const typeMeta: JsonObject = {};
  let raw = bytes.subarray(0, 0);
  for (const field of wireFields(bytes.subarray(MAGIC.length))) {
    if (field.number === 1) readMessage(payload(field, DELIMITED), TYPE_META, 0, typeMeta);
    if (field.number === 2) raw = payload(field, DELIMITED);
  }
  const { apiVersion = "", kind = "" } = typeMeta;
  // DeleteOptions comes with the version of whatever is being deleted.
  const name = messageOfKind(kind === "DeleteOptions" ? kind : `${apiVersion}/${kind}`);
  if (name === undefined)
    throw badRequest(
      `no kind ${JSON.stringify(kind)} is registered for version ${JSON.stringify(apiVersion)} in protobuf; send it as JSON`,
    );
  return readMessage(raw, messageNamed(name), 0, typeMeta);
}
