import type { JsonObject } from "@hookrig/core";
import { InputError, isObject } from "@hookrig/manifests/internal";
import { redact } from "../process/redact";

/** The most that a manifest, a configuration or a page of tags may hold. */
export const MAX_DOCUMENT_SIZE = 32 * 2 ** 20;

export async function readBytes({ body }: Response, limit: number, subject: string): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    size += chunk.length;
    if (size > limit) throw new InputError(`${subject}: the registry sent more than the limit of ${limit} bytes.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export function parseObject(bytes: Buffer, subject: string): JsonObject {
  const object = tryParse(bytes);
  if (object) return object;
  throw new InputError(`${subject}: the answer is not a JSON object. Is this a container registry?`);
}

export async function readObject(response: Response, subject: string): Promise<JsonObject> {
  return parseObject(await readBytes(response, MAX_DOCUMENT_SIZE, subject), subject);
}

/** The error for an answer that is no success, with the registry's own codes, such as `MANIFEST_UNKNOWN`. */
export async function refusal(response: Response, subject: string): Promise<Error> {
  const { errors } = tryParse(await readBytes(response, MAX_DOCUMENT_SIZE, subject)) ?? {};
  const reasons = (Array.isArray(errors) ? errors : [])
    .filter(isObject)
    .map(({ code, message }) => `${code}: ${message}`);
  const detail = redact([`HTTP ${response.status}`, ...reasons].join(", ")).slice(0, 2000);
  const cure =
    response.status === 401 || response.status === 403 ? " Check `auth` in getRegistryClient's options." : "";
  return new InputError(`${subject}: ${detail}.${cure}`);
}

function tryParse(bytes: Buffer): JsonObject | undefined {
  try {
    const parsed: unknown = JSON.parse(bytes.toString());
    return isObject(parsed) ? parsed : undefined;
  } catch {
    return undefined;
  }
}
