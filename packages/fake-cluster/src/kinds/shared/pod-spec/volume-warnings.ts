import { quote } from "@hookrig/manifests/internal";
import type { Field } from "../../../fields/field";
import { claimSpecWarnings } from "../volume-claims";
import { nameOf } from "./containers";

const RETIRED = new Map([
  ["photonPersistentDisk", "v1.11, non-functional in v1.16+"],
  ["gitRepo", "v1.11, and disabled by default in v1.33+"],
  ["scaleIO", "v1.16, non-functional in v1.22+"],
  ["flocker", "v1.22, non-functional in v1.25+"],
  ["storageos", "v1.22, non-functional in v1.25+"],
  ["quobyte", "v1.22, non-functional in v1.25+"],
  ["glusterfs", "v1.25, non-functional in v1.26+"],
  ["cephfs", "v1.28, non-functional in v1.31+"],
  ["rbd", "v1.28, non-functional in v1.31+"],
]);

export function volumeWarnings(spec: Field): string[] {
  const volumes = spec.each("volumes");
  return [...volumes.flatMap(sourceWarnings), ...volumes.flatMap(fileWarnings)];
}

function sourceWarnings(volume: Field): string[] {
  const claim = volume.at("ephemeral.volumeClaimTemplate.spec");
  if (claim.exists) return claimSpecWarnings(claim);
  return volume.keys
    .filter((type) => RETIRED.has(type))
    .map((type) => `${volume.path}.${type === "storageos" ? "storageOS" : type}: deprecated in ${RETIRED.get(type)}`);
}

interface VolumeFile {
  path: string;
  /** As the warning names it. */
  label: string;
}

function fileAt({ text }: Field, origin?: string): VolumeFile {
  let end = text.length;
  while (text[end - 1] === "/") end--;
  const path = text.slice(0, end);
  return { path, label: origin ? `${quote(path)} (${origin})` : quote(path) };
}

/** The sources of a volume or a projection that list their files, each with its name in a warning. */
function listingsOf(holder: Field, secretKey: string): [origin: string, items: Field[]][] {
  return [
    [`ConfigMap ${quote(holder.at("configMap.name").text)}`, holder.each("configMap.items")],
    [`Secret ${quote(holder.at("secret").at(secretKey).text)}`, holder.each("secret.items")],
    ["DownwardAPI", holder.each("downwardAPI.items")],
  ];
}

function fileWarnings(volume: Field): string[] {
  const warnings: string[] = [];
  const subject = `volume ${quote(nameOf(volume))}`;
  const files: VolumeFile[] = [];
  const add = (file: VolumeFile, origin: string) => {
    for (const other of files.filter(({ path }) => overlap(path, file.path)))
      warnings.push(`${subject} (${origin}): overlapping paths: ${file.label} with ${other.label}`);
    files.push(file);
  };
  for (const [origin, items] of listingsOf(volume, "secretName"))
    for (const item of items) add(fileAt(item.at("path")), origin);
  for (const source of volume.each("projected.sources")) {
    if (source.isEmpty) warnings.push(`${subject} (Projected) has no sources provided`);
    for (const [origin, items] of listingsOf(source, "name"))
      for (const item of items) add(fileAt(item.at("path"), origin), "Projected");
    add(fileAt(source.at("serviceAccountToken.path"), "ServiceAccountToken"), "Projected");
  }
  return warnings;
}

/** Whether two are the same, or one is a folder of the other. */
function overlap(a: string, b: string): boolean {
  return a !== "" && b !== "" && (a === b || a.startsWith(`${b}/`) || b.startsWith(`${a}/`));
}
