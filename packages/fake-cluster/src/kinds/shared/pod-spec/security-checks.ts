import type { Field } from "../../../fields/field";
import { oneOfIfSet } from "../field-checks/pointers";
import { invalidInside } from "../inner-form";
import { allContainersOf } from "./containers";
import { checkWindowsOptions } from "./os-checks";
import { checkAppArmor, checkSeccompProfile } from "./profile-checks";
import type { PodScope } from "./scope";
import { checkKernelSettings } from "./sysctl-checks";

/** That of a user or of a group. */
export const checkUnixId = (id: Field) => id.between(0, 2147483647);

const hasOwnUsers = (spec: Field) => spec.at("hostUsers").value === false;

export function checkPodSecurity(scope: PodScope): void {
  const { spec, old } = scope;
  const security = spec.at("securityContext");
  for (const key of ["fsGroup", "runAsUser", "runAsGroup"]) checkUnixId(security.at(key));
  for (const group of security.each("supplementalGroups")) checkUnixId(group);
  const sharing = spec.at("shareProcessNamespace").as(`${security.path}.shareProcessNamespace`);
  if (sharing.isTrue && spec.at("hostPID").isTrue)
    sharing.invalid("ShareProcessNamespace and HostPID cannot both be enabled");
  if (security.isEmpty) return;
  checkKernelSettings(scope);
  oneOfIfSet(security.at("fsGroupChangePolicy"), "Always", "OnRootMismatch");
  checkSeccompProfile(security.at("seccompProfile"));
  checkWindowsOptions(security.at("windowsOptions"));
  checkAppArmor(security.at("appArmorProfile"));
  oneOfIfSet(security.at("supplementalGroupsPolicy"), "Merge", "Strict");
  // MountOption is behind a gate that is off, which any stored policy opens.
  const hadPolicy = old?.at("securityContext.seLinuxChangePolicy").isSet;
  oneOfIfSet(security.at("seLinuxChangePolicy"), ...(hadPolicy ? ["MountOption"] : []), "Recursive");
}

/** Privileged containers are allowed, as `--allow-privileged` has it in all but the rarest clusters. */
export function checkContainerSecurity(security: Field, spec: Field): void {
  if (security.isEmpty) return;
  for (const key of ["runAsUser", "runAsGroup"]) checkUnixId(security.at(key));
  const procMount = security.at("procMount");
  oneOfIfSet(procMount, "Default", "Unmasked");
  if (procMount.text === "Unmasked" && !hasOwnUsers(spec))
    procMount.invalid("`hostUsers` must be false to use `Unmasked`");
  checkSeccompProfile(security.at("seccompProfile"));
  if (security.at("allowPrivilegeEscalation").value === false) {
    const refuse = (grant: string) =>
      invalidInside(security, "core.SecurityContext", `cannot set \`allowPrivilegeEscalation\` to false and ${grant}`);
    if (security.at("privileged").isTrue) refuse("`privileged` to true");
    for (const { text } of security.each("capabilities.add"))
      if (text === "CAP_SYS_ADMIN") refuse("`capabilities.Add` CAP_SYS_ADMIN");
  }
  checkWindowsOptions(security.at("windowsOptions"));
  checkAppArmor(security.at("appArmorProfile"));
}

/** A Pod with users of its own shares nothing else with the host. */
export function checkUserNamespace(scope: PodScope): void {
  const { spec } = scope;
  if (!hasOwnUsers(spec)) return;
  const why = "when `hostUsers` is false";
  const reportedAs = { hostNetwork: "hostNetwork", hostPID: "HostPID", hostIPC: "HostIPC" };
  for (const [key, name] of Object.entries(reportedAs)) if (spec.at(key).isTrue) spec.at(name).forbidden(why);
  scope.apply("devices in a user namespace", () => {
    for (const container of allContainersOf(spec))
      if (!container.at("volumeDevices").isEmpty) container.at("volumeDevices").forbidden(why);
  });
}
