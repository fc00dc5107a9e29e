import { isRecord, tagOf } from "./kinds";
import { isMatcher } from "./matchers";

type Arguments = readonly unknown[];

/** Brings an expectation and a call of `fetch` to one spelling. A matcher still sees its argument as it was passed. */
export function alignFetchArguments(expected: Arguments, actual: Arguments): [Arguments, Arguments] {
  const [matchesUrl, matchesInit] = [isMatcher(expected[0]), isMatcher(expected[1])];
  const align = ([target, init, ...rest]: Arguments) => {
    const request = !matchesUrl && tagOf(target) === "Request" ? (target as Request) : undefined;
    const url = matchesUrl ? target : plainUrl(request?.url ?? target);
    return [url, matchesInit ? init : plainInit(init, request), ...rest];
  };
  return [align(expected), align(actual)];
}

function plainUrl(target: unknown): unknown {
  const isUrl = (typeof target === "string" || tagOf(target) === "URL") && URL.canParse(String(target));
  return isUrl ? new URL(String(target)).href : target;
}

function plainInit(init: unknown, request: Request | undefined): unknown {
  const given = init ?? {};
  if (!isRecord(given)) return init;
  const { method = request?.method ?? "GET", headers = request?.headers ?? {}, body = request?.body } = given;
  return {
    ...given,
    method: typeof method === "string" ? method.toUpperCase() : method,
    headers: plainHeaders(headers),
    body: body ?? undefined,
    // It says when to give up, not what is asked for.
    signal: undefined,
  };
}

function plainHeaders(headers: unknown): unknown {
  const isIterable = Array.isArray(headers) || tagOf(headers) === "Headers";
  if (!isIterable && !isRecord(headers)) return headers;
  const merged = new Map<string, unknown>();
  for (const [name, value] of isRecord(headers) ? Object.entries(headers) : (headers as Iterable<[string, unknown]>)) {
    const key = String(name).toLowerCase();
    merged.set(key, merged.has(key) ? `${merged.get(key)}, ${value}` : value);
  }
  return Object.fromEntries(merged);
}
