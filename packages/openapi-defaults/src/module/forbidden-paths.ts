import { compilePattern, didYouMean } from "@hookrig/manifests/internal";
import { memberSchema, type Schema } from "../validation/schema";
import { DIALECT } from "./problems";

/** Why no value that fits the schema has anything at this path, if none has. When in doubt, it may. */
export function whyForbidden(schema: Schema, [key, ...rest]: readonly string[], above = "it"): string | undefined {
  // A format lets a list past any type.
  if (key === undefined || schema.format) return undefined;
  const { type = [], properties, patternProperties, items } = schema;
  const mayBe = (name: string) => type.length === 0 || type.includes(name);
  const name = JSON.stringify(key);
  if (mayBe("array") && /^\d+$/.test(key))
    return items && !mayBe("object") ? whyForbidden(items, rest, name) : undefined;
  if (!mayBe("object")) return `gives ${above} the type ${type.join(" or ")}, which has no key ${name}.`;
  if ([...(patternProperties?.keys() ?? [])].some((pattern) => compilePattern(pattern).regexp?.test(key)))
    return undefined;
  const member = memberSchema(schema, key);
  if (member) return whyForbidden(member, rest, name);
  if (schema.additionalProperties !== false || DIALECT.alwaysAllowedKeys.includes(key)) return undefined;
  return `allows no key ${name} there.${didYouMean(key, properties?.keys() ?? [])}`;
}
