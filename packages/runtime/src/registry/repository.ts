import { InputError } from "@hookrig/manifests/internal";
import { redact } from "../process/redact";

export interface Repository {
  host: string;
  path: string;
}

const HOST = /^(\[[\da-f:]+\]|[\da-z][\da-z.-]*)(:\d+)?$/i;
const PATH_SEGMENT = /^[a-z\d]([a-z\d._-]*[a-z\d])?$/;
const TAG = /^\w[\w.-]{0,127}$/;
const DIGEST = /^(sha256:[\da-f]{64}|sha512:[\da-f]{128})$/;

/** Docker Hub serves its API under another name than the one in references. */
export function apiHost(host: string): string {
  return /^(registry-1\.)?docker\.io$/.test(host) ? "index.docker.io" : host;
}

export function parseRepository(repo: string): Repository {
  const [first = "", ...segments] = typeof repo === "string" ? repo.split("/") : [];
  const isHost = HOST.test(first) && (/[.:]/.test(first) || first === "localhost") && URL.canParse(`https://${first}`);
  if (!isHost || segments.length === 0 || !segments.every((segment) => PATH_SEGMENT.test(segment))) {
    const shown = redact(String(repo)).replace(/^[^/@]*:[^/@]*@/, "");
    throw new InputError(
      `getRegistryClient: ${JSON.stringify(shown)} is no repository. Write a host and a lower-case path, such as "registry.example.com/team/app", with no scheme, user or tag.`,
    );
  }
  const host = apiHost(first.toLowerCase());
  if (host === "index.docker.io" && segments.length === 1) segments.unshift("library");
  return { host, path: segments.join("/") };
}

export function isDigest(reference: unknown): reference is string {
  return typeof reference === "string" && DIGEST.test(reference);
}

export function checkReference(reference: string): string {
  if (isDigest(reference) || (typeof reference === "string" && TAG.test(reference))) return reference;
  throw new InputError(`${JSON.stringify(reference)} is neither a tag, such as "v1.2", nor a digest, "sha256:…".`);
}
