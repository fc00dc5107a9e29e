import type { ResourceRequest, Verb } from "./api/request";

/** One request for a resource. Discovery and fixtures make none. */
export interface RecordedRequest {
  verb: Verb;
  apiVersion: string;
  kind: string;
  namespace?: string;
  name?: string;
  subresource?: string;
  /** Who asked. Absent for a request with no identity. */
  user?: string;
  /** The HTTP status code of the answer. */
  code: number;
}

const LIMIT = 100_000;

export class RequestLog {
  readonly #entries: RecordedRequest[] = [];

  /** Hears of each request once it is answered. */
  listener: ((request: ResourceRequest, code: number) => void) | undefined;

  add(request: ResourceRequest, name: string, code: number): void {
    this.listener?.(request, code);
    const { verb, resource, namespace, subresource, user } = request;
    const entry: RecordedRequest = { verb, apiVersion: resource.apiVersion, kind: resource.kind, code };
    if (namespace) entry.namespace = namespace;
    if (name) entry.name = name;
    if (subresource) entry.subresource = subresource;
    if (user && !user.isUnnamed) entry.user = user.username;
    if (this.#entries.push(entry) >= 2 * LIMIT) this.#entries.splice(0, LIMIT);
  }

  /** Copies of the latest entries, oldest first. */
  read(): RecordedRequest[] {
    return this.#entries.slice(-LIMIT).map((entry) => ({ ...entry }));
  }

  clear(): void {
    this.#entries.length = 0;
  }
}
