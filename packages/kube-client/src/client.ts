import { ApiError, type Status } from "./api-error";
import { type ApiCall, calls } from "./calls";
import type { KubernetesClient, WatchEvent, WatchQuery } from "./types";

/** How calls reach a server. What it gives back is the caller's own, and it refuses with an ApiError. */
export interface Transport {
  send(call: ApiCall): unknown;
  /** Resolves once the watch is open. The events end when `signal` aborts. */
  watch(call: ApiCall, signal: AbortSignal): Promise<AsyncIterator<{ type: string; object: unknown }>>;
}

export function createKubernetesClient(transport: Transport): KubernetesClient {
  const send = <T>(call: ApiCall) => transport.send(call) as T;
  return {
    get: async (ref) => send(calls.get(ref)),
    list: async (query) => send(calls.list(query)),
    create: async (object) => send(calls.create(object)),
    update: async (object, options) => send(calls.update(object, options ?? {})),
    apply: async (object, options) => send(calls.apply(object, options ?? {})),
    patch: async (ref, patch, options) => send(calls.patch(ref, patch, options ?? {})),
    async delete(ref, options) {
      await send(calls.delete(ref, options ?? {}));
    },
    watch: (query) => watch(transport, query),
  };
}

// It opens at the call, so that what happens before the first read is not missed.
// It is no generator, whose `return` would wait behind a pending read.
function watch<T>(transport: Transport, query: WatchQuery): AsyncIterableIterator<WatchEvent<T>> {
  const controller = new AbortController();
  const stop = () => {
    query?.signal?.removeEventListener("abort", stop);
    controller.abort();
    return { done: true, value: undefined } as const;
  };
  if (query?.signal?.aborted) stop();
  else query?.signal?.addEventListener("abort", stop);
  const opened = (async () => transport.watch(calls.watch(query), controller.signal))();
  // The first read reports a failure to open.
  opened.catch(() => {});

  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    return: async () => stop(),
    async next() {
      try {
        const step = await (await opened).next();
        if (step.done || controller.signal.aborted) return stop();
        if (step.value.type === "ERROR") throw new ApiError(step.value.object as Status);
        return { done: false, value: step.value as WatchEvent<T> };
      } catch (error) {
        if (controller.signal.aborted) return stop();
        stop();
        throw error;
      }
    },
  };
}
