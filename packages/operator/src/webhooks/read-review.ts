import type { Json, JsonObject } from "@hookrig/core";
import { flag, listOf, mapOf, refuse, type Shape, text } from "@hookrig/core/internal";
import { didYouMean, isObject } from "@hookrig/manifests/internal";

// The operator reads a review into Go's types and prints it again. So the hook gets no key that those lack, and gets
// an empty value for each key that they always print.

type Warn = (message: string) => void;
/** Gives what the hook gets for a key, or undefined if the key is left out. An absent key comes as null. */
type Reader = (value: Json, path: string, warn: Warn) => Json | undefined;

const always =
  (shape: Shape, empty: Json): Reader =>
  (value, path) => {
    if (value !== null) shape(value, path);
    return value ?? empty;
  };

const ifGiven =
  (reader: Reader): Reader =>
  (value, path, warn) =>
    value === null ? undefined : reader(value, path, warn);

const unlessEmpty =
  (shape: Shape): Reader =>
  (value, path) => {
    if (value !== null) shape(value, path);
    return Object.keys(value ?? "").length > 0 ? value : undefined;
  };

function struct(fields: Record<string, Reader>) {
  const names = Object.keys(fields);
  return (value: Json, path: string, warn: Warn): JsonObject => {
    if (value !== null && !isObject(value)) refuse(path, `must be an object, not ${JSON.stringify(value)}.`);
    const given = new Map<string, Json>();
    for (const [key, member] of Object.entries(value ?? {})) {
      const name = names.find((known) => known.toLowerCase() === key.toLowerCase());
      if (name) given.set(name, member);
      else warn(`${path}: the operator drops the key ${JSON.stringify(key)}.${didYouMean(key, names)}`);
    }
    const read: JsonObject = {};
    for (const [name, reader] of Object.entries(fields)) {
      const member = reader(given.get(name) ?? null, `${path}.${name}`, warn);
      if (member !== undefined) read[name] = member;
    }
    return read;
  };
}

const anything: Reader = (value) => value;
const string = always(text, "");
const someText = unlessEmpty(text);
const kind = struct({ group: string, version: string, kind: string });
const resource = struct({ group: string, version: string, resource: string });

const REQUESTS = {
  admission: struct({
    uid: string,
    kind,
    resource,
    subResource: someText,
    requestKind: ifGiven(kind),
    requestResource: ifGiven(resource),
    requestSubResource: someText,
    name: someText,
    namespace: someText,
    operation: string,
    userInfo: struct({
      username: someText,
      uid: someText,
      groups: unlessEmpty(listOf(text)),
      extra: unlessEmpty(mapOf(listOf(text))),
    }),
    object: anything,
    oldObject: anything,
    dryRun: ifGiven(always(flag, false)),
    options: anything,
  }),
  conversion: struct({
    uid: string,
    desiredAPIVersion: string,
    objects: always(
      listOf(() => {}),
      null,
    ),
  }),
};

export type ReviewType = keyof typeof REQUESTS;

const envelope = struct({ kind: someText, apiVersion: someText, request: anything, response: () => undefined });

/** The request as a hook gets it, and the keys that the answer repeats. Throws on what the operator answers with 400. */
export function readReview(review: Json, type: ReviewType, warn: Warn): { request: JsonObject; repeated: JsonObject } {
  const { request = null, ...repeated } = envelope(review, "review", warn);
  if (request === null) {
    const keys = type === "admission" ? "operation, object" : "desiredAPIVersion, objects";
    refuse("review", `the operator would answer "Missing parameters: request". Give {request: {${keys}}}.`);
  }
  return { request: REQUESTS[type](request, "review.request", warn), repeated };
}
