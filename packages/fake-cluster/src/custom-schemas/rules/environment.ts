import { createKubernetesEnvironment, type Extension } from "@hookrig/cel/internal";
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

/** The `format` library asks the server's own rules for names and texts. */
const environmentWith = (extension?: Extension) =>
  createKubernetesEnvironment(
    {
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
    },
    extension,
  );

/** CEL as the API server has it for a new expression. */
export const kubernetesEnvironment = once(environmentWith);
/** For an expression that is stored already, perhaps by a later version. */
export const storedEnvironment = once(() => environmentWith("lists"));
export const deviceEnvironment = once(() => environmentWith("bindings"));
