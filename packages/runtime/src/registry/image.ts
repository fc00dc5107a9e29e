import type { Json, JsonObject, RegistryImage } from "@hookrig/core";
import { clone, InputError, isObject } from "@hookrig/manifests/internal";
import { MAX_DOCUMENT_SIZE, parseObject, readBytes } from "./answers";
import { checkReference, isDigest } from "./repository";
import type { RegistrySession } from "./session";

const MANIFEST_TYPES = [
  "application/vnd.oci.image.manifest.v1+json",
  "application/vnd.oci.image.index.v1+json",
  "application/vnd.docker.distribution.manifest.v2+json",
  "application/vnd.docker.distribution.manifest.list.v2+json",
].join(", ");

/** The image under a tag or digest. Of a multi-platform index it is the linux/amd64 one, as in module-sdk. */
export async function fetchImage(session: RegistrySession, reference: string): Promise<RegistryImage> {
  const subject = `${session.name}${isDigest(reference) ? "@" : ":"}${checkReference(reference)}`;
  const response = await session.get(`manifests/${reference}`, subject, MANIFEST_TYPES);
  const bytes = await readBytes(response, MAX_DOCUMENT_SIZE, subject);
  if (isDigest(reference)) verify(bytes, reference, subject);
  const manifest = parseObject(bytes, subject);
  if (manifest.manifests) return fetchImage(session, defaultPlatform(objectsOf(manifest.manifests), subject));

  async function blob(descriptor: Json | undefined, missing: string): Promise<Buffer> {
    const { digest, size } = isObject(descriptor) ? descriptor : ({} as JsonObject);
    if (!isDigest(digest) || typeof size !== "number")
      throw new InputError(`${subject}: the manifest lists no ${missing}.`);
    const content = await readBytes(await session.get(`blobs/${digest}`, subject), size, subject);
    verify(content, digest, subject);
    return content;
  }

  return {
    digest: async () => (isDigest(reference) ? reference : digestOf(bytes, "sha256")),
    manifest: async () => clone(manifest),
    configFile: async () => parseObject(await blob(manifest.config, "configuration"), subject),
    layer: (digest) =>
      blob(
        objectsOf(manifest.layers).find((layer) => layer.digest === digest),
        `layer ${digest}`,
      ),
  };
}

function defaultPlatform(images: JsonObject[], subject: string): string {
  const platformOf = ({ platform }: JsonObject) =>
    isObject(platform) ? `${platform.os}/${platform.architecture}` : "linux/amd64";
  const digest = images.find((image) => platformOf(image) === "linux/amd64")?.digest;
  if (isDigest(digest)) return digest;
  const others = images.map((image) => `\n  ${platformOf(image)} ${image.digest}`).join("");
  throw new InputError(`${subject}: the index has no image for linux/amd64. Ask for another by its digest:${others}`);
}

function objectsOf(list: Json | undefined): JsonObject[] {
  return Array.isArray(list) ? list.filter(isObject) : [];
}

function verify(bytes: Buffer, digest: string, subject: string): void {
  if (digestOf(bytes, digest.slice(0, digest.indexOf(":"))) === digest) return;
  throw new InputError(`${subject}: what the registry sent does not have the digest ${digest}.`);
}

function digestOf(bytes: Buffer, algorithm: string): string {
  return `${algorithm}:${process.getBuiltinModule("node:crypto").createHash(algorithm).update(bytes).digest("hex")}`;
}
