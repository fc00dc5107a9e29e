import {
  dnsLabelProblems,
  labelValueProblems,
  letterLabelProblems,
  qualifiedNameProblems,
  subdomainProblems,
} from "@hookrig/core/internal";
import { KUBERNETES_FORMATS } from "../../formats/kubernetes";
import type { Library } from "../environment";
import { list, type NamedFormat, optional } from "../values";

/** Gives the reasons for refusing a text; none if it is good. */
type NameRule = (name: string) => string[];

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
    dns1123Label: dnsLabelProblems,
    dns1123Subdomain: subdomainProblems,
    dns1035Label: letterLabelProblems,
    qualifiedName: qualifiedNameProblems,
    labelValue: labelValueProblems,
    dns1123LabelPrefix: asPrefix(dnsLabelProblems),
    dns1123SubdomainPrefix: asPrefix(subdomainProblems),
    dns1035LabelPrefix: asPrefix(letterLabelProblems),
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
