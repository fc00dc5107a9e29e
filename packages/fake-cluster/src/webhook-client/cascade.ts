import type { AsyncLocalStorage } from "node:async_hooks";
import { afterRealTime, quote } from "@hookrig/manifests/internal";
import { internalError } from "../api/errors";
import { type Eventually, isPromise } from "../eventually";

const MAX_DEPTH = 12;
/** A handler that makes a few writes at once would cause millions of reviews before any was too deep. */
const MAX_INDIRECT = 1000;

/** All the reviews that follow from one. */
interface Cascade {
  /** Those that were caused by a review that was itself caused. */
  indirect: number;
  /** Once it is set, every review of the cascade fails with it, or each handler would try its next write. */
  endless?: string;
}

/** One for all clusters, since each slows every promise of the process while it is on. */
let causes: AsyncLocalStorage<{ cascade: Cascade; depth: number }> | undefined;
let openCalls = 0;
let cancelEnd: (() => void) | undefined;

/** Calls a handler, unless it triggers itself without end. That is an ApiError, which no `failurePolicy` ignores. */
export function inCascade<T>(url: string, call: () => Eventually<T>): Eventually<T> {
  causes ??= new (process.getBuiltinModule("node:async_hooks").AsyncLocalStorage)();
  const { cascade, depth }: { cascade: Cascade; depth: number } = causes.getStore() ?? {
    cascade: { indirect: 0 },
    depth: 0,
  };
  if (depth >= MAX_DEPTH) cascade.endless ??= endless(url, `${MAX_DEPTH} reviews in a row each caused the next`);
  if (depth >= 2 && ++cascade.indirect > MAX_INDIRECT)
    cascade.endless ??= endless(url, `one review led to more than ${MAX_INDIRECT} others`);
  const refuseIfEndless = () => {
    if (cascade.endless) throw internalError(cascade.endless);
  };
  refuseIfEndless();
  const storage = causes;
  const outcome = whileTracing(() => storage.run({ cascade, depth: depth + 1 }, call));
  if (isPromise(outcome)) return outcome.finally(refuseIfEndless);
  refuseIfEndless();
  return outcome;
}

function whileTracing<T>(call: () => Eventually<T>): Eventually<T> {
  openCalls++;
  let outcome: Eventually<T> | undefined;
  try {
    outcome = call();
    return isPromise(outcome) ? outcome.finally(callEnded) : outcome;
  } finally {
    if (!isPromise(outcome)) callEnded();
  }
}

/** Tracing ends a moment late, since a handler may have started a write that it did not await. */
function callEnded(): void {
  if (--openCalls > 0) return;
  cancelEnd?.();
  cancelEnd = afterRealTime(0, () => openCalls === 0 && causes?.disable(), { keepsProcessAlive: false });
}

function endless(url: string, evidence: string): string {
  return `hookrig: the handler of ${quote(url)} triggers itself without end: ${evidence}. Leave what it asks of the cluster out of the webhook's rules or selectors, or write only when something differs.`;
}
