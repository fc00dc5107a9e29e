import type { Json, JsonObject } from "@hookrig/manifests";
import { isObject, quote, toError } from "@hookrig/manifests/internal";
import { type Eventually, isPromise } from "../eventually";
import { inCascade } from "./cascade";
import { inTime } from "./deadline";
import type { Endpoint, HandlerEndpoint } from "./endpoint";
import { CallFailure } from "./failure";
import { post } from "./https";

/** Sends a review, and gives the one that answers. It throws a CallFailure, and waits only if the endpoint does. */
export function callWebhook(
  endpoint: Endpoint,
  review: { kind: string },
  timeoutSeconds: number,
): Eventually<JsonObject> {
  const { services } = endpoint;
  if ("handler" in endpoint) {
    const call = () => callHandler(endpoint, review);
    const answer = endpoint.isOperator ? call() : inCascade(endpoint.url, call);
    return isPromise(answer)
      ? inTime(services, answer, `${endpoint.url}?timeout=${timeoutSeconds}s`, timeoutSeconds)
      : answer;
  }
  const url = new URL(endpoint.url);
  url.search = `timeout=${timeoutSeconds}s`;
  const abort = new AbortController();
  return inTime(services, post({ ...endpoint, url }, JSON.stringify(review), abort.signal), url.href, timeoutSeconds)
    .finally(() => abort.abort())
    .then(parsed);
}

/** Both reviews pass through JSON, so the handler shares nothing with the cluster. */
function callHandler({ handler, path, url }: HandlerEndpoint, review: { kind: string }): Eventually<JsonObject> {
  const fail = (cause: unknown): never => {
    throw new CallFailure(`Post ${quote(url)}: ${toError(cause).message}`, { cause });
  };
  const copied = (given: unknown): JsonObject => {
    const answer: Json = JSON.parse(JSON.stringify(given) ?? "null");
    if (isObject(answer) && isObject(answer.response)) return answer;
    const verdict =
      review.kind === "ConversionReview" ? 'convertedObjects, result: { status: "Success" }' : "allowed: true";
    throw new Error(
      `the handler gave ${given === undefined ? "nothing" : "no review with a response"}. It must give the review that answers, as in { ...review, response: { uid: review.request.uid, ${verdict} } }`,
    );
  };
  try {
    const answer: Eventually<unknown> = handler(JSON.parse(JSON.stringify(review)), path);
    return isPromise(answer) ? Promise.resolve(answer).then(copied).catch(fail) : copied(answer);
  } catch (error) {
    return fail(error);
  }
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
