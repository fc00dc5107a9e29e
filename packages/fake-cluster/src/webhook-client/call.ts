import type { Json, JsonObject } from "@hookrig/manifests";
import { afterRealTime, isObject, quote, toError } from "@hookrig/manifests/internal";
import { type Eventually, isPromise } from "../eventually";
import type { Endpoint, HandlerEndpoint } from "./endpoint";
import { CallFailure } from "./failure";
import { post } from "./https";

/** Sends a review, and gives the one that answers. It throws a CallFailure, and waits only if the endpoint does. */
export function callWebhook(endpoint: Endpoint, review: object, timeoutSeconds: number): Eventually<JsonObject> {
  const body = JSON.stringify(review);
  if ("handler" in endpoint) return callHandler(endpoint, body, timeoutSeconds);
  const url = new URL(endpoint.url);
  url.search = `timeout=${timeoutSeconds}s`;
  const abort = new AbortController();
  return inTime(post({ ...endpoint, url }, body, abort.signal), url.href, timeoutSeconds)
    .finally(() => abort.abort())
    .then(parsed);
}

/** Both reviews pass through JSON, so the handler shares nothing with the cluster. */
function callHandler(
  { handler, path, url }: HandlerEndpoint,
  body: string,
  timeoutSeconds: number,
): Eventually<JsonObject> {
  const fail = (cause: unknown): never => {
    throw new CallFailure(`Post ${quote(url)}: ${toError(cause).message}`, { cause });
  };
  const printed = (answer: unknown) => {
    if (answer === undefined) throw new Error("the handler gave nothing. It must give the review that answers");
    return JSON.stringify(answer);
  };
  let text: Eventually<string>;
  try {
    const answer: Eventually<unknown> = handler(JSON.parse(body), path);
    text = isPromise(answer) ? Promise.resolve(answer).then(printed).catch(fail) : printed(answer);
  } catch (error) {
    return fail(error);
  }
  return isPromise(text)
    ? inTime(text, `${url}?timeout=${timeoutSeconds}s`, timeoutSeconds).then(parsed)
    : parsed(text);
}

function inTime(answer: Promise<string>, url: string, seconds: number): Promise<string> {
  return new Promise((resolve, reject) => {
    const cancel = afterRealTime(seconds * 1000, () =>
      reject(new CallFailure(`Post ${quote(url)}: context deadline exceeded`)),
    );
    answer.finally(cancel).then(resolve, reject);
  });
}

function parsed(text: string): JsonObject {
  let answer: Json;
  try {
    answer = JSON.parse(text);
  } catch (error) {
    throw new CallFailure(`couldn't get version/kind; json parse error: ${toError(error).message}`);
  }
  if (answer === null || isObject(answer)) return answer ?? {};
  throw new CallFailure("couldn't get version/kind; json parse error: the answer is not an object");
}
