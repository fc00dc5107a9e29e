import type { Json } from "@hookrig/manifests";
import type { IpAddress, IpPrefix, Quantity, UrlParts } from "@hookrig/manifests/internal";
import { fitsInt64, getOwn } from "@hookrig/manifests/internal";

interface Boxed<Name extends string, T> {
  type: Name;
  value: T;
}

export type Uint = Boxed<"uint", bigint>;
export type Bytes = Boxed<"bytes", Buffer>;
/** In nanoseconds, like a timestamp. */
export type Duration = Boxed<"duration", bigint>;
export type Timestamp = Boxed<"timestamp", bigint>;
export type Optional = { type: "optional_type"; value: Value | undefined };
export type Url = Boxed<"kubernetes.URL", UrlParts>;
export type Ip = Boxed<"net.IP", IpAddress>;
export type Cidr = Boxed<"net.CIDR", IpPrefix>;
export type Amount = Boxed<"kubernetes.Quantity", Quantity>;
export type Semver = Boxed<"kubernetes.Semver", { numbers: bigint[]; prerelease: string[] }>;
export type NamedFormat = Boxed<"kubernetes.NamedFormat", (text: string) => string[]>;

/** What an expression has said so far of the access that it asks about. */
export interface AccessQuestion {
  /** Who asks, if not the user of the request. */
  serviceAccount?: { namespace: string; name: string };
  /** Set for a path that is no resource's. */
  path?: string;
  group?: string;
  resource?: string;
  subresource?: string;
  namespace?: string;
  name?: string;
  fieldSelector?: string;
  labelSelector?: string;
}

export interface Verdict {
  allowed: boolean;
  reason: string;
  error?: string;
}

export type Access = Boxed<
  `kubernetes.authorization.${"Authorizer" | "PathCheck" | "GroupCheck" | "ResourceCheck"}`,
  { question: AccessQuestion; ask(question: AccessQuestion, verb: string): Verdict }
>;
export type Decision = Boxed<"kubernetes.authorization.Decision", Verdict>;

export interface List {
  type: "list";
  items: Value[];
  /** What tells items apart in a Kubernetes set or map list, whose order counts for nothing. */
  identify?: (item: Value) => string;
}

/** A map, or an object with a schema. Members are converted as they are read. */
export interface Mapping {
  type: "map";
  keys(): Value[];
  get(key: Value): Value | undefined;
}

/** An `int` is a bigint, and a `double` a number. */
export type Value =
  | null
  | boolean
  | bigint
  | number
  | string
  | Uint
  | Bytes
  | Duration
  | Timestamp
  | List
  | Mapping
  | Optional
  | Boxed<"type", string>
  | Url
  | Ip
  | Cidr
  | Amount
  | Semver
  | NamedFormat
  | Access
  | Decision;

/** CEL's error value, which `&&`, `||`, `all` and `exists` can absorb. Not an `Error`: a stack trace would be wasted. */
export class Fault {
  constructor(readonly message: string) {}
}

export function fail(message: string): never {
  throw new Fault(message);
}

const PRIMITIVES: Record<string, string> = { boolean: "bool", bigint: "int", number: "double", string: "string" };

export function typeName(value: Value): string {
  if (typeof value === "object") return value === null ? "null" : value.type;
  return PRIMITIVES[typeof value] ?? "";
}

export function is<Name extends Extract<Value, object>["type"]>(
  value: Value | undefined,
  type: Name,
): value is Extract<Value, { type: Name }> {
  return typeof value === "object" && value?.type === type;
}

export const list = (items: Value[]): List => ({ type: "list", items });
export const optional = (value?: Value): Optional => ({ type: "optional_type", value });
export const bytes = (value: Buffer): Bytes => ({ type: "bytes", value });
export const int = (value: bigint) => (fitsInt64(value) ? value : fail("integer overflow"));
export const duration = (value: bigint): Duration => ({ type: "duration", value: int(value) });

export function uint(value: bigint): Uint {
  return BigInt.asUintN(64, value) === value ? { type: "uint", value } : fail("unsigned integer overflow");
}

const YEAR_1 = -62_135_596_800_000_000_000n;
const YEAR_10000 = 253_402_300_800_000_000_000n;

export function timestamp(value: bigint): Timestamp {
  return value >= YEAR_1 && value < YEAR_10000 ? { type: "timestamp", value } : fail("timestamp overflow");
}

export function numberOf(value: Value): number | bigint | undefined {
  if (typeof value === "number" || typeof value === "bigint") return value;
  return is(value, "uint") ? value.value : undefined;
}

/** A view of a JSON object that converts each member once. */
export function objectView(
  object: Record<string, Json>,
  convert: (member: Json, key: string) => Value | undefined,
  keyOf = (name: string) => name,
): Mapping {
  const converted = new Map<string, Value | undefined>();
  function get(name: Value): Value | undefined {
    if (typeof name !== "string") return undefined;
    if (!converted.has(name)) {
      const member = getOwn(object, keyOf(name));
      converted.set(name, member === undefined ? undefined : convert(member, keyOf(name)));
    }
    return converted.get(name);
  }
  return { type: "map", get, keys: () => Object.keys(object).filter((key) => get(key) !== undefined) };
}

/** JSON with no schema to go by, in which every number is a double. */
export function fromJson(value: Json): Value {
  if (typeof value !== "object" || value === null) return value;
  return Array.isArray(value) ? list(value.map(fromJson)) : objectView(value, fromJson);
}

/** A Kubernetes object with no schema to go by, in which a whole number is an int. */
export function fromUnstructured(value: Json): Value {
  if (typeof value === "number") return Number.isInteger(value) && Math.abs(value) < 2 ** 63 ? BigInt(value) : value;
  if (typeof value !== "object" || value === null) return value;
  return Array.isArray(value) ? list(value.map(fromUnstructured)) : objectView(value, fromUnstructured);
}
