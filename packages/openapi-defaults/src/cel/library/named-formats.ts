import { KUBERNETES_FORMATS } from "../../formats/kubernetes";
import {
  dns1035Label,
  dns1123Label,
  dns1123Subdomain,
  labelValue,
  type NameRule,
  qualifiedName,
} from "../../kubernetes/names";
import type { Library } from "../environment";
import { list, type NamedFormat, optional } from "../values";

/** More is appended to a prefix, so it may end in a dash. */
const asPrefix =
  (rule: NameRule): NameRule =>
  (text) =>
    rule(text.replace(/.-$/, "a"));

const byFormat =
  (format: string, complaint: string): NameRule =>
  (text) =>
    KUBERNETES_FORMATS[format]?.(text) ? [] : [complaint];

export function namedFormats(): Library {
  const rules = {
    dns1123Label,
    dns1123Subdomain,
    dns1035Label,
    qualifiedName,
    labelValue,
    dns1123LabelPrefix: asPrefix(dns1123Label),
    dns1123SubdomainPrefix: asPrefix(dns1123Subdomain),
    dns1035LabelPrefix: asPrefix(dns1035Label),
    uri: byFormat("uri", "invalid URI"),
    uuid: byFormat("uuid", "does not match the UUID format"),
    byte: byFormat("byte", "invalid base64"),
    date: byFormat("date", "invalid date"),
    datetime: byFormat("datetime", "invalid datetime"),
  };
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
