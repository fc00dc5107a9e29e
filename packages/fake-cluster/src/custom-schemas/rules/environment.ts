import { createKubernetesEnvironment } from "@hookrig/cel/internal";
import {
  dnsLabelProblems,
  labelValueProblems,
  letterLabelProblems,
  qualifiedNameProblems,
  subdomainProblems,
} from "@hookrig/kube-client/internal";
import { once } from "@hookrig/manifests/internal";
import { KUBERNETES_FORMATS } from "../formats";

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

/** CEL as the API server has it, whose `format` library asks the server's own rules for names and texts. */
export const kubernetesEnvironment = once(() =>
  createKubernetesEnvironment({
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
  }),
);
