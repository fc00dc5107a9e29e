import type { Json, JsonObject } from "@hookrig/manifests";
import { isObject } from "@hookrig/manifests/internal";
import { duplicate, invalid } from "../../fields/errors";
import type { Field } from "../../fields/field";
import { rowReader } from "../../typed/rows";
import { INNER_ROWS } from "./inner-types.data";

// A message shows a refused struct as the server holds it inside: with Go's names, in their order, the unset ones too.

/** Where a field is in what a client writes, what it prints when unset, and the struct in it, with `{}` for a map. */
export type InnerField = [path: string, zero: Json | "omitted", type?: string];

const innerStruct = /* @__PURE__ */ rowReader<Record<string, InnerField>>(INNER_ROWS);

/** The structs that differ inside by more than their names. */
const REARRANGED: Record<string, (written: Json) => Json> = {
  "core.PodSpec"(spec) {
    const { hostNetwork, hostPID, hostIPC, shareProcessNamespace, hostUsers, securityContext } = spec as JsonObject;
    const moved = { hostNetwork, hostPID, hostIPC, shareProcessNamespace, hostUsers };
    return { ...(spec as JsonObject), securityContext: { ...(securityContext as JsonObject), ...moved } as JsonObject };
  },
  "apiextensions.JSONSchemaPropsOrArray": (items): Json =>
    Array.isArray(items) ? { jSONSchemas: items } : { schema: items },
  "apiextensions.JSONSchemaPropsOrBool": (rule): Json =>
    isObject(rule) ? { allows: true, schema: rule } : { allows: rule },
};

/** For one struct of the `type`, or a list of them. */
export function innerForm(field: Field, type: string): unknown {
  const { value = null } = field;
  if (value === null) return null;
  if (type.startsWith("{}"))
    return Object.fromEntries(field.keys.map((key) => [key, innerForm(field.key(key), type.slice(2))]));
  if (Array.isArray(value) && !type.endsWith("OrArray")) return field.each().map((item) => innerForm(item, type));
  const struct = field.holding(REARRANGED[type]?.(value) ?? value);
  const members = new Map<string, unknown>();
  for (const [name, [path, zero, inner]] of Object.entries(innerStruct(type) ?? {})) {
    const member = struct.at(path);
    if (!member.isSet && zero === "omitted") continue;
    const held = member.value ?? zero;
    members.set(name, inner ? innerForm(member.holding(held), inner) : held);
  }
  return members;
}

export function invalidInside(field: Field, type: string, detail: string): void {
  field.report(invalid(field.path, innerForm(field, type), detail));
}

export function duplicateInside(field: Field, type: string, detail?: string): void {
  field.report(duplicate(field.path, innerForm(field, type), detail));
}

/** As `immutable`, for a struct. */
export function keepInside(object: Field, old: Field, path: string, type: string): void {
  const field = object.at(path);
  if (!field.sameAs(old.at(path))) invalidInside(field, type, "field is immutable");
}
