import { ApiError } from "@hookrig/kube-client";
import type { KubeObject } from "@hookrig/manifests";
import { clone } from "@hookrig/manifests/internal";
import { admissionApplies } from "../admission/applies";
import { admissionChain } from "../admission/index";
import { runCollectors } from "../collectors/run";
import { type Eventually, perform, type Steps, settled } from "../eventually";
import { converting } from "../registry/conversions";
import { NAMESPACES } from "../registry/resource";
import type { Server } from "../server";
import type { Admission, AdmissionRequest } from "./admission";
import { internalError } from "./errors";
import type { ResourceRequest } from "./request";
import { takeTurn } from "./turns";

type Shown = Pick<AdmissionRequest, "object" | "oldObject">;

/** One try at a write, made from the request and from what is stored now. Only its `commit` changes the store. */
export interface Attempt<T> {
  operation: AdmissionRequest["operation"];
  /** Where it is not the request's parameter that says so. */
  dryRun?: boolean;
  deleteOptions?: object;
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

/** The path of every write through the API: prepare, admit, commit. It gives a promise only if a webhook does. */
export function write<T>(server: Server, request: ResourceRequest, begin: () => Attempt<T>): Eventually<T> {
  const admission = server.admission ?? (admissionApplies(server, request) ? admissionChain(server) : undefined);
  if (!admission && !request.resource.conversions) return begin().prepare().commit();
  return perform(writeInSteps(server, admission, request, begin));
}

function* writeInSteps<T>(
  server: Server,
  admission: Admission | undefined,
  request: ResourceRequest,
  begin: () => Attempt<T>,
): Steps<T> {
  let endTurn: (() => void) | undefined;
  try {
    for (let made = 1; made <= MAX_ATTEMPTS; made++) {
      if (made === 2)
        endTurn = yield* takeTurn(server, `${request.resource.table}/${request.namespace}/${request.name}`);
      const attempt = yield* converting(begin);
      let prepared: Prepared<T>;
      try {
        prepared =
          admission && !attempt.asksNobody ? yield* admit(server, admission, request, attempt) : attempt.prepare();
      } catch (error) {
        // The real server makes its first try from a cache, and so doubts only the first refusal.
        if (made === 1 && attempt.isStale()) continue;
        throw error;
      }
      const done = yield* converting(() => (attempt.isStale() ? undefined : { result: commit(server, prepared) }));
      if (done) return done.result;
    }
  } finally {
    endTurn?.();
  }
  const message = `Timeout: the object was written by someone else during each of ${MAX_ATTEMPTS} tries at admission. See whether admission itself writes it.`;
  throw new ApiError({ code: 504, reason: "Timeout", message });
}

function commit<T>(server: Server, prepared: Prepared<T>): T {
  try {
    return prepared.commit();
  } finally {
    // Before anything else is awaited, so that nobody sees a write without what follows from it.
    runCollectors(server);
  }
}

function* admit<T>(
  server: Server,
  admission: Admission,
  request: ResourceRequest,
  attempt: Attempt<T>,
): Steps<Prepared<T>> {
  const { operation, dryRun = request.params.dryRun !== undefined, deleteOptions } = attempt;
  const { table } = request.resource;
  const written = attempt.shown();
  const name = request.name || written.object?.metadata.name || "";
  const namespace = table === NAMESPACES ? name : request.namespace;
  const asked = { operation, request, name, namespace, dryRun, deleteOptions };
  const mutated = yield* settled(admission.mutate?.({ ...asked, ...written }));
  if (mutated && operation === "DELETE") throw internalError("admission cannot change an object that is being deleted");
  const prepared = attempt.prepare(clone(mutated));
  const release = prepared.reserves && !dryRun ? server.reservations.hold(table, prepared.reserves) : undefined;
  try {
    const shown = prepared.shown();
    yield* settled(admission.validate?.({ ...asked, ...shown, name: name || (shown.object?.metadata.name ?? "") }));
    return prepared;
  } finally {
    release?.();
  }
}
