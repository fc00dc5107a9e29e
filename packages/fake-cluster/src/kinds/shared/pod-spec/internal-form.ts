import type { Field } from "../../../fields/field";
import { asStruct, type Layout, reportInvalid } from "../field-checks/shown";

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
  reportInvalid(field, asStruct(field, layout), detail);
}
