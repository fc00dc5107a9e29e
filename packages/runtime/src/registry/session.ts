import type { RegistryOptions } from "@hookrig/core";
import { CLIENT_USER_AGENT } from "@hookrig/kube-client/internal";
import { InputError } from "@hookrig/manifests/internal";
import { isLoopback, request, type TlsSettings } from "../dependencies/request";
import { keepSecret } from "../process/redact";
import { readObject, refusal } from "./answers";
import { basicAuthorization } from "./credentials";
import type { Repository } from "./repository";

const MAX_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];

/** Authenticated reads from one repository. */
export class RegistrySession {
  readonly name: string;
  readonly #repository: Repository;
  readonly #basic: string | undefined;
  readonly #tls: TlsSettings;
  readonly #root: URL;
  #authorization: string | undefined;

  constructor(repository: Repository, { auth, ca, insecure }: RegistryOptions) {
    this.name = `${repository.host}/${repository.path}`;
    this.#repository = repository;
    this.#basic = basicAuthorization(auth, repository);
    this.#tls = ca ? { ca: [...process.getBuiltinModule("node:tls").rootCertificates, ca] } : {};
    this.#root = new URL(`${insecure ? "http" : "https"}://${repository.host}/v2/${repository.path}/`);
  }

  /** `path` is relative to the repository, or a link that the registry gave. */
  async get(path: string, subject: string, accept = "*/*"): Promise<Response> {
    let response = await this.#read(path, accept);
    // The first request is answered so, and so is one whose token has run out.
    const challenge = response.status === 401 && response.headers.get("www-authenticate");
    const authorization = challenge && (await this.#answer(challenge));
    if (authorization) {
      await response.body?.cancel();
      this.#authorization = authorization;
      response = await this.#read(path, accept);
    }
    if (!response.ok) throw await refusal(response, subject);
    return response;
  }

  async #read(path: string, accept: string): Promise<Response> {
    const url = new URL(path, this.#root);
    try {
      return await this.#follow(url, accept, this.#authorization, this.#root.origin);
    } catch (error) {
      // As with Docker, a registry on this machine may speak plain HTTP without being called insecure.
      const speaksNoTls = (error as { cause?: NodeJS.ErrnoException }).cause?.code === "EPROTO";
      if (!speaksNoTls || url.protocol !== "https:" || URL.canParse(path) || !isLoopback(url) || this.#tls.ca)
        throw error;
      this.#root.protocol = "http:";
      return this.#read(path, accept);
    }
  }

  async #answer(challenge: string): Promise<string | undefined> {
    if (!/^bearer\s/i.test(challenge)) return /^basic\b/i.test(challenge) ? this.#basic : undefined;
    const { realm = "", service, scope = `repository:${this.#repository.path}:pull` } = parametersOf(challenge);
    if (!URL.canParse(realm))
      throw new InputError(`${this.name}: the registry wants a token, but names no server for it.`);
    const url = new URL(realm);
    if (service) url.searchParams.set("service", service);
    url.searchParams.set("scope", scope);

    const subject = `${this.name}: the token server ${url.origin}`;
    const response = await this.#follow(url, "application/json", this.#basic, url.origin);
    if (!response.ok) throw await refusal(response, subject);
    const answer = await readObject(response, subject);
    const token = answer.token || answer.access_token;
    if (typeof token !== "string") throw new InputError(`${subject} gave no token.`);
    return `Bearer ${keepSecret(token)}`;
  }

  /** Layers often redirect to a storage service, which must not see the credentials meant for `owner`. */
  async #follow(first: URL, accept: string, authorization: string | undefined, owner: string): Promise<Response> {
    let url = first;
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      if (url.protocol !== "https:" && url.protocol !== this.#root.protocol) {
        throw new InputError(`${this.name}: the registry points to ${url.protocol}//${url.host}, which is not HTTPS.`);
      }
      const credentials = authorization && url.origin === owner ? { authorization } : undefined;
      const response = await request(
        url,
        { headers: { accept, "user-agent": CLIENT_USER_AGENT, ...credentials } },
        this.#tls,
      );
      // Nor may it ask for them.
      if (url.origin !== owner) response.headers.delete("www-authenticate");
      const location = response.headers.get("location");
      if (!location || !REDIRECTS.includes(response.status)) return response;
      await response.body?.cancel();
      if (!URL.canParse(location, url.href))
        throw new InputError(`${this.name}: the registry redirected to no valid URL.`);
      url = new URL(location, url);
    }
    throw new InputError(`${this.name}: the registry redirected more than ${MAX_REDIRECTS} times.`);
  }
}

function parametersOf(challenge: string): Record<string, string | undefined> {
  const pairs = [...challenge.matchAll(/\b(\w+)=(?:"([^"]*)"|([^\s,]*))/g)];
  return Object.fromEntries(pairs.map(([, name = "", quoted, bare]) => [name.toLowerCase(), quoted ?? bare]));
}
