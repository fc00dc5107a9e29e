import type { Json } from "@hookrig/manifests";
import { isObject, marshal } from "@hookrig/manifests/internal";
import type { Field } from "../../../fields/field";

/** The Go names of a struct's fields in their order, each with its zero value or its own layout. */
interface Layout {
  [name: string]: Layout | "" | null;
}

export const PROFILE: Layout = { Type: "", LocalhostProfile: null };
export const POD_CLAIM: Layout = { Name: "", ResourceClaimName: null, ResourceClaimTemplateName: null };
export const ADDRESS: Layout = { IP: "" };
const REQUIREMENT: Layout = { Key: "", Operator: "", Values: null };
export const NODE_TERM: Layout = { MatchExpressions: REQUIREMENT, MatchFields: REQUIREMENT };
export const SECURITY_CONTEXT: Layout = {
  Capabilities: { Add: null, Drop: null },
  Privileged: null,
  SELinuxOptions: { User: "", Role: "", Type: "", Level: "" },
  WindowsOptions: { GMSACredentialSpecName: null, GMSACredentialSpec: null, RunAsUserName: null, HostProcess: null },
  RunAsUser: null,
  RunAsGroup: null,
  RunAsNonRoot: null,
  ReadOnlyRootFilesystem: null,
  AllowPrivilegeEscalation: null,
  ProcMount: null,
  SeccompProfile: PROFILE,
  AppArmorProfile: PROFILE,
};

/** The server shows a refused struct as it holds it inside, and not as the client wrote it. */
export function invalidStruct(field: Field, layout: Layout, detail: string): void {
  const message = `Invalid value: ${printed(field.value, layout)}: ${detail}`;
  field.report({ type: "FieldValueInvalid", field: field.path, message });
}

function printed(value: Json | undefined, layout: Layout[string]): string {
  if (!layout) return marshal(value ?? layout);
  if (Array.isArray(value)) return `[${value.map((item) => printed(item, layout)).join(",")}]`;
  if (!isObject(value)) return "null";
  const members = new Map(Object.entries(value).map(([key, member]) => [key.toLowerCase(), member]));
  const parts = Object.entries(layout).map(
    ([name, inner]) => `"${name}":${printed(members.get(name.toLowerCase()), inner)}`,
  );
  return `{${parts.join(",")}}`;
}
