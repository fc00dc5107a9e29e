import type { RegistryClient, RegistryOptions } from "@hookrig/core";
import { flag, listOf, refuse, text } from "@hookrig/core/internal";
import { InputError, isObject, refuseUnknownKeys } from "@hookrig/manifests/internal";
import { readObject } from "./answers";
import { fetchImage } from "./image";
import { parseRepository } from "./repository";
import { RegistrySession } from "./session";

/** A client of the OCI distribution API, for one repository. */
export function registryClient(repo: string, options: RegistryOptions = {}): RegistryClient {
  checkOptions(options);
  const session = new RegistrySession(parseRepository(repo), options);
  return {
    image: (tag) => fetchImage(session, tag),
    digest: async (tag) => (await fetchImage(session, tag)).digest(),
    listTags: () => listTags(session),
  };
}

function checkOptions(options: RegistryOptions): void {
  const subject = "getRegistryClient";
  if (!isObject(options as unknown)) refuse(subject, "the options must be an object: {auth, ca, insecure}.");
  refuseUnknownKeys(options, ["auth", "ca", "insecure"], `${subject} options`);
  const { ca = "", insecure = false } = options;
  flag(insecure, `${subject}: insecure`);
  if (typeof ca !== "string" || (ca !== "" && !ca.includes("-----BEGIN "))) {
    refuse(`${subject}: ca`, "must be the text of a PEM certificate.");
  }
}

async function listTags(session: RegistrySession): Promise<string[]> {
  const subject = `the tags of ${session.name}`;
  const tags = new Set<string>();
  const seen = new Set<string>();
  for (let page: string | undefined = "tags/list"; page !== undefined; ) {
    if (seen.has(page)) throw new InputError(`${subject}: the registry's pages go round in a circle.`);
    seen.add(page);
    const response = await session.get(page, subject, "application/json");
    const listed = (await readObject(response, subject)).tags ?? [];
    listOf(text)(listed, subject);
    for (const tag of listed as string[]) tags.add(tag);
    page = nextPage(response.headers.get("link") ?? "");
  }
  return [...tags];
}

function nextPage(links: string): string | undefined {
  const next = /<([^<>]*)>[^<]*?\brel="?next\b/i.exec(links)?.[1];
  // A bare query is relative to the list, not to the repository.
  return next?.startsWith("?") ? `tags/list${next}` : next;
}
