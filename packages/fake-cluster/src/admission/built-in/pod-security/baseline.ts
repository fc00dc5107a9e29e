import { quote } from "@hookrig/manifests/internal";
import type { Field } from "../../../fields/field";
import { allContainersOf, nameOf, PROBES } from "../../../kinds/shared/pod-spec/containers";
import { APP_ARMOR_PREFIX, SECCOMP_OF_POD, SECCOMP_PREFIX } from "../../../kinds/shared/pod-spec/profile-checks";
import { badSettings, type Check, distinct, inContainers, named, namedUsing, plural, quoted } from "./violations";

const USUAL_CAPABILITY =
  /^(AUDIT_WRITE|CHOWN|DAC_OVERRIDE|FOWNER|FSETID|KILL|MKNOD|NET_BIND_SERVICE|SET(FCAP|GID|PCAP|UID)|SYS_CHROOT)$/;

const SAFE_SYSCTLS: [sinceMinor: number, name: RegExp][] = [
  [0, /^kernel\.shm_rmid_forced$/],
  [0, /^net\.ipv4\.(ip_local_port_range|tcp_syncookies|ping_group_range|ip_unprivileged_port_start)$/],
  [27, /^net\.ipv4\.ip_local_reserved_ports$/],
  [29, /^net\.ipv4\.tcp_(keepalive_(time|intvl|probes)|fin_timeout)$/],
  [32, /^net\.ipv4\.tcp_[rw]mem$/],
];

const isUnconfined = (type: Field) => type.text !== "RuntimeDefault" && type.text !== "Localhost";
const printed = (annotations: Field, keys: string[]) =>
  [...new Set(keys)].map((key) => `${key}=${quote(annotations.key(key).text)}`).sort();

/** The words for containers that add a capability beyond the `allowed` ones. */
export function addedCapabilities(spec: Field, allowed: RegExp): string | undefined {
  const [containers, added] = inContainers(spec, (container) =>
    container.each("securityContext.capabilities.add").filter(({ text }) => !allowed.test(text)),
  );
  if (containers.length === 0) return undefined;
  return `${named("container", containers)} must not include ${quoted(distinct(added))} in securityContext.capabilities.add`;
}

export const seccompFields: Check = ({ spec }) => {
  const { who, values } = badSettings(spec, "seccompProfile.type", isUnconfined);
  if (!who) return undefined;
  return ["seccompProfile", `${who} must not set securityContext.seccompProfile.type to ${quoted(distinct(values))}`];
};

/** In the order in which the server lists what they find. */
export const BASELINE = {
  appArmor({ spec, annotations }) {
    const { who, values } = badSettings(spec, "appArmorProfile.type", isUnconfined);
    const keys = annotations.keys.filter(
      (key) =>
        key.startsWith(APP_ARMOR_PREFIX) && !/^($|runtime\/default$|localhost\/)/.test(annotations.key(key).text),
    );
    const profiles = [...distinct(values), ...printed(annotations, keys)];
    if (profiles.length === 0) return undefined;
    const setters = [who, keys.length > 0 && plural("annotation", keys)].filter(Boolean).join(" and ");
    const detail = `${setters} must not set AppArmor profile type to ${quoted(profiles)}`;
    return [plural("forbidden AppArmor profile", profiles), detail];
  },
  capabilities({ spec }) {
    const detail = addedCapabilities(spec, USUAL_CAPABILITY);
    return detail ? ["non-default capabilities", detail] : undefined;
  },
  hostNamespaces({ spec }) {
    const shared = ["hostNetwork", "hostPID", "hostIPC"].filter((key) => spec.at(key).isTrue);
    return shared.length > 0 ? ["host namespaces", shared.map((key) => `${key}=true`).join(", ")] : undefined;
  },
  hostPaths({ spec }) {
    const volumes = spec.each("volumes").filter((volume) => volume.at("hostPath").exists);
    return volumes.length > 0 ? ["hostPath volumes", named("volume", volumes)] : undefined;
  },
  hostPorts({ spec }) {
    const [containers, found] = inContainers(spec, (one) => one.all("ports.*.hostPort").filter((port) => port.number));
    const ports = distinct(found);
    if (ports.length === 0) return undefined;
    return ["hostPort", `${namedUsing("container", containers)} ${plural("hostPort", ports)} ${ports.join(", ")}`];
  },
  probeHosts({ spec, minor }) {
    const paths = [...PROBES, "lifecycle.postStart", "lifecycle.preStop"].flatMap((handler) => [
      `${handler}.httpGet.host`,
      `${handler}.tcpSocket.host`,
    ]);
    const [containers, found] = inContainers(spec, (one) =>
      paths.map((at) => one.at(at)).filter((host) => host.exists),
    );
    if (minor < 34 || found.length === 0) return undefined;
    const [reason, hosts] = ["probe or lifecycle host", distinct(found)];
    containers.sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));
    return [reason, `${namedUsing("container", containers)} ${plural(reason, hosts)} ${quoted(hosts)}`];
  },
  privileged({ spec }) {
    const { who } = badSettings(spec, "privileged", ({ isTrue }) => isTrue);
    return who ? ["privileged", `${who} must not set securityContext.privileged=true`] : undefined;
  },
  procMount({ spec }) {
    const { who, values } = badSettings(spec, "procMount", ({ text }) => text !== "Default");
    return who
      ? ["procMount", `${who} must not set securityContext.procMount to ${quoted(distinct(values))}`]
      : undefined;
  },
  seLinux({ spec, minor }) {
    const allowed = ["", "container_t", "container_init_t", "container_kvm_t", minor >= 31 ? "container_engine_t" : ""];
    const hasBadType = (options: Field) => !allowed.includes(options.at("type").text);
    const fixed = (all: Field[]) => ["user", "role"].filter((key) => all.some((options) => options.at(key).exists));
    const { who, values } = badSettings(spec, "seLinuxOptions", (one) => hasBadType(one) || fixed([one]).length > 0);
    if (!who) return undefined;
    const types = distinct(values.filter(hasBadType).map((options) => options.at("type")));
    const parts = [
      ...(types.length > 0 ? [`${plural("type", types)} ${quoted(types)}`] : []),
      ...fixed(values).map((key) => `${key} may not be set`),
    ];
    return ["seLinuxOptions", `${who} set forbidden securityContext.seLinuxOptions: ${parts.join("; ")}`];
  },
  seccomp(subject) {
    const { spec, annotations, minor } = subject;
    if (minor >= 19) return seccompFields(subject);
    const keys = [SECCOMP_OF_POD, ...allContainersOf(spec).map((container) => SECCOMP_PREFIX + nameOf(container))];
    const isBad = ({ isSet, text }: Field) => isSet && !/^((runtime|docker)\/default$|localhost\/)/.test(text);
    const bad = keys.filter((key) => isBad(annotations.key(key)));
    if (bad.length === 0) return undefined;
    return ["seccompProfile", `forbidden ${plural("annotation", bad)} ${printed(annotations, bad).join(", ")}`];
  },
  sysctls({ spec, minor }) {
    const isSafe = (name: string) => SAFE_SYSCTLS.some(([since, safe]) => minor >= since && safe.test(name));
    const names = spec.each("securityContext.sysctls").map(nameOf);
    return names.every(isSafe) ? undefined : ["forbidden sysctls", names.filter((name) => !isSafe(name)).join(", ")];
  },
  hostProcess({ spec }) {
    const { who } = badSettings(spec, "windowsOptions.hostProcess", ({ isTrue }) => isTrue);
    return who ? ["hostProcess", `${who} must not set securityContext.windowsOptions.hostProcess=true`] : undefined;
  },
} satisfies Record<string, Check>;
