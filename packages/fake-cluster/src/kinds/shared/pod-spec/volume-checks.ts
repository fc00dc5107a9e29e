import { dnsLabelProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../../fields/field";
import { requireAll } from "../field-checks/basic";

const REQUIRED_KEYS = new Map([
  ["secret", ["secretName"]],
  ["configMap", ["name"]],
  ["hostPath", ["path"]],
  ["local", ["path"]],
  ["persistentVolumeClaim", ["claimName"]],
  ["nfs", ["server", "path"]],
  ["csi", ["driver"]],
  ["ephemeral", ["volumeClaimTemplate"]],
]);

/** Of two sources, the server refuses the later. */
const ORDER = [
  "emptyDir",
  "hostPath",
  "secret",
  "nfs",
  "persistentVolumeClaim",
  "downwardAPI",
  "configMap",
  "projected",
  "csi",
];
const rank = (type: string) => (ORDER.includes(type) ? ORDER.indexOf(type) : ORDER.length);

/** Gives the names of a Pod's sound volumes: the server finds no other for a mount. */
export function checkVolumes(spec: Field): Set<unknown> {
  const names = new Set();
  for (const volume of spec.each("volumes")) {
    const faults = volume.errors.length;
    const name = volume.at("name");
    const [first, ...others] = volume
      .members()
      .filter(([key]) => key !== "name")
      .sort(([a], [b]) => rank(a) - rank(b));
    if (first) checkVolumeSource(...first);
    for (const [, extra] of others) extra.forbidden("may not specify more than 1 volume type");
    for (const source of volume.each("projected.sources")) checkToken(source.at("serviceAccountToken"), volume);
    if (name.required()) name.follows(dnsLabelProblems);
    if (names.has(name.text)) name.unique(names);
    if (volume.errors.length === faults) names.add(name.text);
  }
  return names;
}

/** The source of a Pod's volume, or of a PersistentVolume. */
export function checkVolumeSource(type: string, source: Field): void {
  requireAll(source, ...(REQUIRED_KEYS.get(type) ?? []));
  checkMode(source.at("defaultMode"));
  for (const item of source.each("items")) {
    if (type !== "downwardAPI") item.at("key").required();
    if (item.at("path").required()) item.at("path").follows(relativePathProblems);
    checkMode(item.at("mode"));
  }
  if (type === "nfs" && !source.at("path").text.startsWith("/")) source.at("path").invalid("must be an absolute path");
  if (type === "csi") source.at("driver").mustFollow((driver) => subdomainProblems(driver.toLowerCase()));
  if (type === "hostPath") {
    source
      .at("type")
      .oneOf("", "BlockDevice", "CharDevice", "Directory", "DirectoryOrCreate", "File", "FileOrCreate", "Socket");
  }
}

export function relativePathProblems(path: string): string[] {
  return [
    ...(path.startsWith("/") ? ["must be a relative path"] : []),
    ...(path.split("/").includes("..") ? ["must not contain '..'"] : []),
  ];
}

function checkMode(mode: Field): void {
  const { number = 0 } = mode;
  if (number < 0 || number > 0o777) mode.invalid("must be a number between 0 and 0777 (octal), both inclusive");
}

function checkToken(token: Field, volume: Field): void {
  if (!token.exists) return;
  const life = token.at("expirationSeconds");
  if ((life.number ?? 600) < 600) life.invalid("may not specify a duration less than 10 minutes");
  token.at("path").as(`${volume.path}.projected.path`).required();
}
