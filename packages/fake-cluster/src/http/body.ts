import { badRequest, PATCH_MEDIA_TYPES } from "@hookrig/kube-client/internal";
import type { Json } from "@hookrig/manifests";
import { parseDocuments } from "@hookrig/manifests";
import { InputError, MAX_DEPTH, toJson } from "@hookrig/manifests/internal";
import { unsupportedMediaType } from "../api/errors";
import type { ResourceRequest } from "../api/request";
import { decodeProtobuf } from "../protobuf/index";
import type { HttpRequest } from "./exchange";

const [JSON_TYPE, YAML_TYPE, PROTOBUF_TYPE] = [
  "application/json",
  "application/yaml",
  "application/vnd.kubernetes.protobuf",
];

type Body = Pick<ResourceRequest, "body" | "text" | "patchType">;

export function readBody({ headers, body: bytes }: HttpRequest, { verb, resource }: ResourceRequest): Body {
  const mediaType = headers["content-type"]?.split(";")[0]?.trim().toLowerCase() || JSON_TYPE;
  if (verb === "patch") {
    const patchType = Object.entries(PATCH_MEDIA_TYPES).find(
      ([, type]) => type === mediaType,
    )?.[0] as Body["patchType"];
    return patchType ? { patchType, ...(patchType === "apply" ? fromYaml(bytes) : fromJson(bytes)) } : {};
  }
  if (bytes.length === 0 || verb === "get" || verb === "list" || verb === "watch") return {};
  if (mediaType === JSON_TYPE) return fromJson(bytes);
  if (mediaType === YAML_TYPE) return fromYaml(bytes);
  const takesProtobuf = resource.builtIn || verb.startsWith("delete");
  if (mediaType === PROTOBUF_TYPE && takesProtobuf) return { body: decodeProtobuf(bytes) };
  throw unsupportedMediaType([JSON_TYPE, YAML_TYPE, ...(takesProtobuf ? [PROTOBUF_TYPE] : [])]);
}

function textOf(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString();
}

function fromJson(bytes: Uint8Array): Body {
  const text = textOf(bytes);
  try {
    const body: Json = JSON.parse(text);
    // Only a long text can nest too deeply, and only a long number or an exponent can be infinite.
    return { body: text.length > MAX_DEPTH || /\d[eE]|\d{300}/.test(text) ? toJson(body, "the body") : body, text };
  } catch (error) {
    throw badRequest(`the body of the request is not valid JSON: ${(error as Error).message}`);
  }
}

function fromYaml(bytes: Uint8Array): Body {
  try {
    return { body: parseDocuments(bytes, { source: "the body of the request" })[0], text: textOf(bytes) };
  } catch (error) {
    throw error instanceof InputError ? badRequest(`error decoding YAML: ${error.message}`) : error;
  }
}
