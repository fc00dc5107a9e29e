import { ApiError } from "@hookrig/kube-client";
import { codeOfReason, reasonOfCode } from "@hookrig/kube-client/internal";
import { InputError, refuseUnknownKeys } from "@hookrig/manifests/internal";
import { type ResourceRequest, VERBS, type Verb } from "./api/request";
import type { Registry } from "./registry/registry";

/** Which requests fail. A key that is left out matches every request. */
export interface FaultMatch {
  verb?: Verb;
  kind?: string;
  namespace?: string;
  name?: string;
  /** The first matching request to fail, counted from 1. */
  nth?: number;
  /** How many fail. By default one if `nth` is given, and otherwise all. */
  times?: number;
}

/** How they fail: with 500 InternalError by default. A known code or reason brings the other. */
export interface FaultStatus {
  code?: number;
  reason?: string;
  message?: string;
}

interface Fault extends Omit<FaultMatch, "kind"> {
  table: string | undefined;
  nth: number;
  times: number;
  seen: number;
  /** As the user wrote it. */
  call: string;
  status: FaultStatus & { code: number };
}

export class Faults {
  #faults: readonly Fault[] = [];
  /** Those that have failed no request, whether or not they still could. */
  #unfired: Set<Fault> | undefined;

  /** Gives a function that removes the fault. */
  add(match: FaultMatch, status: FaultStatus, registry: Registry): () => void {
    check(match, status);
    const code = status.code ?? codeOfReason(status.reason ?? "") ?? 500;
    const fault: Fault = {
      ...match,
      table: match.kind === undefined ? undefined : registry.resolve(undefined, match.kind).table,
      nth: match.nth ?? 1,
      times: match.times ?? (match.nth === undefined ? Number.POSITIVE_INFINITY : 1),
      seen: 0,
      call: `failOn(${[literal(match), literal(status)].join(", ").replace(/, \{\}$/, "")})`,
      status: { code, reason: status.reason ?? reasonOfCode(code), message: status.message },
    };
    this.#faults = [...this.#faults, fault];
    this.#unfired ??= new Set();
    this.#unfired.add(fault);
    return () => {
      this.#faults = this.#faults.filter((other) => other !== fault);
    };
  }

  /** Every fault that matches counts the request, and the first that is due throws. */
  strike({ verb, resource, namespace }: ResourceRequest, name: string): void {
    let due: Fault | undefined;
    for (const fault of this.#faults) {
      if ((fault.verb ?? verb) !== verb || (fault.table ?? resource.table) !== resource.table) continue;
      if ((fault.namespace ?? namespace) !== namespace || (fault.name ?? name) !== name) continue;
      if (++fault.seen >= fault.nth && fault.seen < fault.nth + fault.times) due ??= fault;
    }
    if (!due) return;
    this.#unfired?.delete(due);
    const message = due.status.message ?? `${verb} of ${resource.plural} failed, as failOn asked`;
    throw new ApiError({ ...due.status, message });
  }

  clear(): void {
    this.#faults = [];
  }

  describeUnfired(): string[] {
    return Array.from(this.#unfired ?? [], (fault) => `${fault.call}, ${whyUnfired(fault)}`);
  }
}

function literal(given: object): string {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  return `{${entries.map(([key, value]) => `${key}: ${typeof value === "string" ? JSON.stringify(value) : value}`).join(", ")}}`;
}

function whyUnfired({ seen, nth }: Fault): string {
  if (seen === 0) return "which no request matched";
  if (seen < nth) return `which only ${seen} ${seen === 1 ? "request" : "requests"} matched`;
  return "whose requests an earlier fault failed first";
}

function check(match: FaultMatch, status: FaultStatus): void {
  if (typeof match !== "object" || match === null || typeof status !== "object" || status === null) {
    throw new InputError('failOn takes objects, as in failOn({ verb: "create", kind: "Pod" }, { code: 403 }).');
  }
  refuseUnknownKeys(match, ["verb", "kind", "namespace", "name", "nth", "times"], "failOn");
  refuseUnknownKeys(status, ["code", "reason", "message"], "the error of failOn");
  const { verb, kind, namespace, name, nth, times } = match;
  const { code = 500, reason, message } = status;
  if (verb !== undefined && !VERBS.includes(verb)) {
    throw new InputError(`failOn: the verb is ${JSON.stringify(verb)}, but must be one of ${VERBS.join(", ")}.`);
  }
  for (const [key, text = ""] of Object.entries({ kind, namespace, name, reason, message })) {
    if (typeof text !== "string") throw new InputError(`failOn: ${key} must be a string.`);
  }
  for (const [key, count = 1] of Object.entries({ nth, times })) {
    if (count >= 1 && Math.floor(count) === count) continue;
    throw new InputError(`failOn: ${key} must be a whole number, 1 or more.`);
  }
  if (!Number.isInteger(code) || code < 400 || code > 599)
    throw new InputError("failOn: code must be from 400 to 599.");
}
