import { InputError } from "@hookrig/manifests/internal";
import type { HttpAnswer, HttpRequest } from "./exchange";

export type PathHandler = (request: Request) => Response | Promise<Response>;

export function addHandler(handlers: Map<string, PathHandler>, path: string, handler: PathHandler): () => void {
  if (typeof path !== "string" || !/^\/[^?#]*$/.test(path) || typeof handler !== "function") {
    throw new InputError(
      'handle takes a path with no query, and a function: handle("/metrics", () => new Response("up 1")).',
    );
  }
  handlers.set(path, handler);
  return () => {
    if (handlers.get(path) === handler) handlers.delete(path);
  };
}

/** The handler of the path itself, or else of the nearest `/*` above it. */
export function findHandler(handlers: ReadonlyMap<string, PathHandler>, path: string): PathHandler | undefined {
  const above = [...handlers.keys()].filter((key) => key.endsWith("/*") && path.startsWith(key.slice(0, -1)));
  return handlers.get(path) ?? handlers.get(above.sort((a, b) => b.length - a.length)[0] ?? "");
}

export async function runHandler(
  handler: PathHandler,
  { method, url, headers, body }: HttpRequest,
): Promise<HttpAnswer> {
  const sent = method === "GET" || method === "HEAD" ? undefined : body;
  const response = await handler(new Request(url, { method, headers: headers as Record<string, string>, body: sent }));
  if (typeof response?.status !== "number" || typeof response.arrayBuffer !== "function") {
    throw new InputError(`the handler of ${url.pathname} must return a Response`);
  }
  const reader = response.body?.getReader();
  return {
    code: response.status,
    headers: [...response.headers],
    body: reader
      ? { next: async () => (await reader.read()).value, cancel: () => void reader.cancel().catch(() => {}) }
      : "",
  };
}
