import { subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../../fields/field";
import { followsIfSet } from "../field-checks/pointers";
import { allContainersOf, forbidAll } from "./containers";

const inSecurityContext = (keys: string) => keys.split(" ").map((key) => `securityContext.${key}`);

export const NOT_ON_WINDOWS = "cannot be set for a windows pod";

/** What only Linux has, in the order of the server's causes. */
const LINUX_POD_FIELDS = [
  ...inSecurityContext("appArmorProfile seLinuxOptions"),
  "hostUsers",
  "hostPID",
  "hostIPC",
  ...inSecurityContext("seccompProfile fsGroup fsGroupChangePolicy sysctls"),
  "shareProcessNamespace",
  ...inSecurityContext("runAsUser runAsGroup supplementalGroups supplementalGroupsPolicy seLinuxChangePolicy"),
];
const LINUX_CONTAINER_FIELDS = inSecurityContext(
  "appArmorProfile seLinuxOptions seccompProfile capabilities readOnlyRootFilesystem privileged allowPrivilegeEscalation procMount runAsUser runAsGroup",
);

export function checkOperatingSystem(spec: Field): void {
  const name = spec.at("os.name");
  if (!spec.at("os").exists || !name.required()) return;
  name.as(`${spec.path}.os`).oneOf("linux", "windows");
  if (name.text === "linux") {
    for (const holder of [spec, ...allContainersOf(spec)])
      forbidAll(holder, ["securityContext.windowsOptions"], "windows options cannot be set for a linux pod");
  } else if (name.text === "windows") {
    forbidAll(spec, LINUX_POD_FIELDS, NOT_ON_WINDOWS);
    for (const container of allContainersOf(spec)) forbidAll(container, LINUX_CONTAINER_FIELDS, NOT_ON_WINDOWS);
  }
}

/** Either all of a Pod's containers are processes of a Windows host, or none is. */
export function checkHostProcesses(spec: Field): void {
  const path = "securityContext.windowsOptions.hostProcess";
  const ofPod = spec.at(path);
  const settings = allContainersOf(spec).map((container) => container.at(path));
  for (const own of settings) {
    if (ofPod.exists && own.exists && own.value !== ofPod.value)
      own.invalid(`pod hostProcess value must be identical if both are specified, was ${ofPod.isTrue}`);
  }
  const onHost = settings.filter((own) => (own.exists ? own : ofPod).isTrue);
  if (onHost.length === 0) return;
  if (onHost.length < settings.length)
    spec.invalid("If pod contains any hostProcess containers then all containers must be HostProcess containers", "");
  if (!spec.at("hostNetwork").isTrue)
    spec.at("hostNetwork").invalid("hostNetwork must be true if pod contains any hostProcess containers", false);
}

export function checkWindowsOptions(options: Field): void {
  if (!options.exists) return;
  followsIfSet(options.at("gmsaCredentialSpecName"), subdomainProblems);
  const credentials = options.at("gmsaCredentialSpec");
  if (credentials.isSet && !credentials.exists) credentials.invalid("gmsaCredentialSpec cannot be an empty string");
  if (Buffer.byteLength(credentials.text) > 64 * 1024)
    credentials.invalid("gmsaCredentialSpec size must be under 64 KiB");
  followsIfSet(options.at("runAsUserName"), windowsUserProblems);
}

/** For `User` or `Domain\User`. */
function windowsUserProblems(name: string): string[] {
  const parts = name.split("\\");
  if (name === "") return ["runAsUserName cannot be an empty string"];
  if ([...name].some((sign) => sign < " " || sign === "\x7f"))
    return ["runAsUserName cannot contain control characters"];
  if (parts.length > 2) return ["runAsUserName cannot contain more than one backslash"];
  const [user = "", domain] = parts.reverse();
  const faults: [boolean, string][] = [
    [Buffer.byteLength(domain ?? "") >= 256, "Domain length must be under 256 characters"],
    [domain !== undefined && !isWindowsDomain(domain), "Domain doesn't match the NetBios nor the DNS format"],
    [user === "", "User cannot be empty"],
    [Buffer.byteLength(user) > 104, "User length must not be longer than 104 characters"],
    [/^[. ]+$/.test(user), "User cannot contain only periods or spaces"],
    [/["/:;|=,+*?<>@[\]]/.test(user), 'User cannot contain the following characters: "/\\:;|=,+*?<>@[]'],
  ];
  return faults.filter(([isThere]) => isThere).map(([, problem]) => `runAsUserName's ${problem}`);
}

function isWindowsDomain(domain: string): boolean {
  const isNetBios = /^(?!\.)[^/:*?"<>|]{1,15}$/u.test(domain);
  return isNetBios || domain.split(".").every((label) => /^(?!-)[-a-z0-9]{1,63}(?<!-)$/i.test(label));
}
