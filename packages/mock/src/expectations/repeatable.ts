import { tagOf } from "../arguments/kinds";

/** Gives `value` at each call. A `Response` can be read only once, so each later call gets a like one. */
export function repeatable(value: unknown): () => unknown {
  if (tagOf(value) !== "Response") return () => value;
  const response = value as Response;
  let body: Promise<ArrayBuffer> | undefined;
  return () => {
    if (response.body === null) return response;
    if (body) return body.then((bytes) => new Response(bytes, response));
    // Read at once: while a clone is unread, cancelling the original's body never ends.
    body = response.clone().arrayBuffer();
    body.catch(() => {});
    return response;
  };
}
