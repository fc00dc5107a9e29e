import { fail, typeName, type Value } from "./values";

// A policy's refusal quotes these, so they are worded as cel-go words them.

const FULL_TYPE_NAMES: Record<string, string> = {
  null: "null_type",
  duration: "google.protobuf.Duration",
  timestamp: "google.protobuf.Timestamp",
};

export const fullTypeName = (value: Value) => FULL_TYPE_NAMES[typeName(value)] ?? typeName(value);

const ORDERED = /^(int|uint|double|bool|bytes)$/;
const NUMBER = /^(int|uint|double)$/;

/** The types that have an operator. One that lacks it names it in the error, unless it is a string or a time. */
const HAVE_OPERATOR = new Map([
  ["_+_", /^(int|uint|double|bytes|list)$/],
  ["_-_", NUMBER],
  ["_*_", NUMBER],
  ["_/_", NUMBER],
  ["_%_", /^u?int$/],
  ["-_", /^(int|double|bool)$/],
  ["size", /^(bytes|list|map)$/],
  ...["_<_", "_<=_", "_>_", "_>=_"].map((name) => [name, ORDERED] as const),
]);

export function noSuchOverload(called: string, args: Value[]): never {
  const name = called.replace(/^\./, "");
  if (/^(@in|!_|contains|startsWith|endsWith|matches)$/.test(name)) fail("no such overload");
  const owners = HAVE_OPERATOR.get(name);
  if (!owners) fail(`no such overload: ${name}(${args.map(fullTypeName).join(", ")})`);
  const first = typeName(args[0] ?? null);
  const isNamed = !owners.test(first) && !/^(string|duration|timestamp)$/.test(first);
  return fail(isNamed ? `no such overload: ${name}` : "no such overload");
}

export function notIterable(value: Value): never {
  const name = typeName(value) === "optional_type" ? "optional" : typeName(value);
  const goType = `types.${name.charAt(0).toUpperCase()}${name.slice(1)}`;
  return fail(`got '${name === "optional" ? "*" : ""}${goType}', expected iterable type`);
}
