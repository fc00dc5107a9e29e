import type { Library } from "../environment";
import { list, type NamedFormat, optional } from "../values";

/** For each name of `format.named`, the reasons for refusing a text; none if it is good. */
export type FormatRules = Record<string, (text: string) => string[]>;

export function namedFormats(rules: FormatRules): Library {
  const formats = new Map<string, NamedFormat>(
    Object.entries(rules).map(([name, value]) => [name, { type: "kubernetes.NamedFormat", value }]),
  );
  return {
    ...Object.fromEntries([...formats].map(([name, format]) => [`format::${name}(): Format`, () => format])),
    "format::named(string): optional<Format>": (name: string) => optional(formats.get(name)),
    "Format.validate(string): optional<list<string>>": ({ value: rule }: NamedFormat, text: string) => {
      const complaints = rule(text);
      return optional(complaints.length > 0 ? list(complaints) : undefined);
    },
  };
}
