import { ApiError } from "@hookrig/kube-client";
import type { KubeObject } from "@hookrig/manifests";
import { clone } from "@hookrig/manifests/internal";
import { runCollectors } from "../collectors/run";
import { type Eventually, perform, type Steps, settled } from "../eventually";
import { NAMESPACES } from "../registry/resource";
import type { Server } from "../server";
import type { Admission, AdmissionRequest } from "./admission";
import { internalError } from "./errors";
import type { ResourceRequest } from "./request";

type Shown = Pick<AdmissionRequest, "object" | "oldObject">;

/** One try at a write, made from the request and from what is stored now. Only its `commit` changes the store. */
export interface Attempt<T> {
  operation: AdmissionRequest["operation"];
  /** Where it is not the request's parameter that says so. */
  dryRun?: boolean;
  /** Set where the real server answers before it gets to admission. */
  asksNobody?: boolean;
  /** What mutating admission sees. */
  shown(): Shown;
  /** Applies the kind's rules to what was written, or to what admission has made of it. */
  prepare(mutated?: KubeObject): Prepared<T>;
  /** Whether what this try was made from has changed. */
  isStale(): boolean;
}

export interface Prepared<T> {
  /** What validating admission sees. */
  shown(): Shown;
  /** The object whose addresses and ports no other write may take before the commit. */
  reserves?: KubeObject;
  commit(): T;
}

/** The real server tries until the request times out. Here an admitter that always interferes must not hang a test. */
const MAX_ATTEMPTS = 1000;

/** The path of every write through the API: prepare, admit, commit. It gives a promise only if admission does. */
export function write<T>(server: Server, request: ResourceRequest, begin: () => Attempt<T>): Eventually<T> {
  const { admission } = server;
  return admission ? perform(admittedWrite(server, admission, request, begin)) : begin().prepare().commit();
}

function* admittedWrite<T>(
  server: Server,
  admission: Admission,
  request: ResourceRequest,
  begin: () => Attempt<T>,
): Steps<T> {
  for (let made = 1; made <= MAX_ATTEMPTS; made++) {
    const attempt = begin();
    let prepared: Prepared<T>;
    try {
      prepared = attempt.asksNobody ? attempt.prepare() : yield* admit(server, admission, request, attempt);
    } catch (error) {
      // The real server makes its first try from a cache, and so doubts only the first refusal.
      if (made === 1 && attempt.isStale()) continue;
      throw error;
    }
    if (attempt.isStale()) continue;
    const result = prepared.commit();
    // Before anything else is awaited, so that nobody sees a write without what follows from it.
    runCollectors(server);
    return result;
  }
  const message = `Timeout: the object was written by someone else during each of ${MAX_ATTEMPTS} tries at admission. See whether admission itself writes it.`;
  throw new ApiError({ code: 504, reason: "Timeout", message });
}

function* admit<T>(
  server: Server,
  admission: Admission,
  request: ResourceRequest,
  attempt: Attempt<T>,
): Steps<Prepared<T>> {
  const { operation, dryRun = request.params.dryRun !== undefined } = attempt;
  const { table } = request.resource;
  const asking = ({ object, oldObject }: Shown): AdmissionRequest => {
    const name = request.name || object?.metadata.name || "";
    const namespace = table === NAMESPACES ? name : request.namespace;
    return { operation, request, name, namespace, dryRun, object: clone(object), oldObject: clone(oldObject) };
  };
  const mutated = yield* settled(admission.mutate?.(asking(attempt.shown())));
  if (mutated && operation === "DELETE") throw internalError("admission cannot change an object that is being deleted");
  const prepared = attempt.prepare(clone(mutated));
  const release = prepared.reserves && !dryRun ? server.reservations.hold(table, prepared.reserves) : undefined;
  try {
    yield* settled(admission.validate?.(asking(prepared.shown())));
    return prepared;
  } finally {
    release?.();
  }
}
