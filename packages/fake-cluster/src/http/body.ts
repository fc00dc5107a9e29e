import { badRequest, PATCH_MEDIA_TYPES } from "@hookrig/kube-client/internal";
import type { Json } from "@hookrig/manifests";
import { parseDocuments } from "@hookrig/manifests";
import { InputError, MAX_DEPTH, printable, toJson, warnOfRoundedJson } from "@hookrig/manifests/internal";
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

export function readBody({ headers, body: bytes }: HttpRequest, request: ResourceRequest): Body {
  const { verb, resource } = request;
  const mediaType = headers["content-type"]?.split(";")[0]?.trim().toLowerCase() || JSON_TYPE;
  if (verb === "patch") {
    const patchType = Object.entries(PATCH_MEDIA_TYPES).find(
      ([, type]) => type === mediaType,
    )?.[0] as Body["patchType"];
    return patchType
      ? { patchType, ...(patchType === "apply" ? fromYaml(bytes, request) : fromJson(bytes, request)) }
      : {};
  }
  if (bytes.length === 0 || verb === "get" || verb === "list" || verb === "watch") return {};
  if (mediaType === JSON_TYPE) return fromJson(bytes, request);
  if (mediaType === YAML_TYPE) return fromYaml(bytes, request);
  const takesProtobuf = resource.builtIn || verb.startsWith("delete");
  if (mediaType === PROTOBUF_TYPE && takesProtobuf) return { body: decodeProtobuf(bytes) };
  throw unsupportedMediaType([JSON_TYPE, YAML_TYPE, ...(takesProtobuf ? [PROTOBUF_TYPE] : [])]);
}

function sourceOf({ verb, resource, namespace, name }: ResourceRequest): string {
  const place = name === "" ? namespace && ` in ${namespace}` : ` ${namespace && `${namespace}/`}${name}`;
  return `the body of the request to ${verb} ${resource.plural}${printable(place)}`;
}

function textOf(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString();
}

function fromJson(bytes: Uint8Array, request: ResourceRequest): Body {
  const text = textOf(bytes);
  try {
    const parsed: Json = JSON.parse(text);
    // Only a long text can nest too deeply, and only a long number or an exponent can be infinite.
    const body = text.length > MAX_DEPTH || /\d[eE]|\d{300}/.test(text) ? toJson(parsed, "the body") : parsed;
    warnOfRoundedJson(text, body, sourceOf(request));
    return { body, text };
  } catch (error) {
    throw badRequest(`the body of the request is not valid JSON: ${(error as Error).message}`);
  }
}

function fromYaml(bytes: Uint8Array, request: ResourceRequest): Body {
  try {
    return { body: parseDocuments(bytes, { source: sourceOf(request) })[0], text: textOf(bytes) };
  } catch (error) {
    throw error instanceof InputError ? badRequest(`error decoding YAML: ${error.message}`) : error;
  }
}
