import type { JsonObject } from "@hookrig/core";

/** Decodes an `application/vnd.kubernetes.protobuf` body into the JSON it stands for. Throws an ApiError (400). */
export function decodeProtobuf(_body: Uint8Array): JsonObject {
  throw new Error("protobuf bodies are not implemented");
}
