import type { Field } from "../../../fields/field";
import { allContainersOf, isWindows } from "../../../kinds/shared/pod-spec/containers";
import { addedCapabilities, BASELINE, seccompFields } from "./baseline";
import { badSettings, type Check, named, namedUsing, plural, quoted } from "./violations";

const SAFE_VOLUME = /^(configMap|csi|downwardAPI|emptyDir|ephemeral|image|persistentVolumeClaim|projected|secret)$/;

/** A check that came with a release, and that Windows has been spared since 1.25. */
const onLinux = (sinceMinor: number, check: Check): Check => {
  return (subject) =>
    subject.minor < sinceMinor || (subject.minor >= 25 && isWindows(subject.spec)) ? undefined : check(subject);
};

/** The containers for which neither they nor their Pod have a setting. */
function leftWithout(spec: Field, path: string): Field[] {
  const lacks = (holder: Field) => !holder.at(`securityContext.${path}`).isSet;
  return lacks(spec) ? allContainersOf(spec).filter(lacks) : [];
}

const escalation: Check = ({ spec }) => {
  const path = "securityContext.allowPrivilegeEscalation";
  const open = allContainersOf(spec).filter((container) => container.at(path).value !== false);
  if (open.length === 0) return undefined;
  return ["allowPrivilegeEscalation != false", `${named("container", open)} must set ${path}=false`];
};

const capabilities: Check = ({ spec }) => {
  const path = "securityContext.capabilities.drop";
  const keeping = allContainersOf(spec).filter((container) => !container.each(path).some(({ text }) => text === "ALL"));
  const details = [
    keeping.length > 0 && `${named("container", keeping)} must set ${path}=["ALL"]`,
    addedCapabilities(spec, /^NET_BIND_SERVICE$/),
  ].filter(Boolean);
  return details.length > 0 ? ["unrestricted capabilities", details.join("; ")] : undefined;
};

const volumeTypes: Check = ({ spec }) => {
  const typeOf = (volume: Field) => volume.keys.find((key) => key !== "name") ?? "emptyDir";
  const volumes = spec.each("volumes").filter((volume) => !SAFE_VOLUME.test(typeOf(volume)));
  const types = [...new Set(volumes.map(typeOf))].sort();
  if (volumes.length === 0) return undefined;
  const detail = `${namedUsing("volume", volumes)} ${plural("restricted volume type", types)} ${quoted(types)}`;
  return ["restricted volume types", detail];
};

const nonRoot: Check = ({ spec }) => {
  const reason = "runAsNonRoot != true";
  const { who } = badSettings(spec, "runAsNonRoot", ({ isTrue }) => !isTrue);
  if (who) return [reason, `${who} must not set securityContext.runAsNonRoot=false`];
  const silent = leftWithout(spec, "runAsNonRoot");
  if (silent.length === 0) return undefined;
  return [reason, `pod or ${named("container", silent)} must set securityContext.runAsNonRoot=true`];
};

const rootUser: Check = ({ spec, minor }) => {
  const { who } = badSettings(spec, "runAsUser", ({ number }) => number === 0);
  return who && minor >= 23 ? ["runAsUser=0", `${who} must not set runAsUser=0`] : undefined;
};

const seccomp: Check = (subject) => {
  const silent = leftWithout(subject.spec, "seccompProfile");
  const detail = `pod or ${named("container", silent)} must set securityContext.seccompProfile.type to "RuntimeDefault" or "Localhost"`;
  return seccompFields(subject) ?? (silent.length > 0 ? ["seccompProfile", detail] : undefined);
};

/** Those of the baseline that no stricter one replaces, and then the stricter ones. */
export function restrictedChecks(minor: number): Check[] {
  const replaced = [BASELINE.hostPaths, minor >= 22 && BASELINE.capabilities, minor >= 19 && BASELINE.seccomp];
  return [
    ...Object.values(BASELINE).filter((check) => !replaced.includes(check)),
    onLinux(8, escalation),
    onLinux(22, capabilities),
    volumeTypes,
    nonRoot,
    rootUser,
    onLinux(19, seccomp),
  ];
}
