import { dnsLabelProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import { quote } from "@hookrig/manifests/internal";
import { duplicate } from "../../../fields/errors";
import type { Field } from "../../../fields/field";
import { requireThat } from "../field-checks/basic";
import { nameOf } from "./containers";
import { checkDownwardVolume, checkKeyVolume, checkProjectedVolume } from "./file-volume-checks";
import type { PodScope } from "./scope";
import { checkVolumeSource } from "./volume-sources";

/** Of two sources, the server refuses the later. */
const TYPES = `emptyDir hostPath gitRepo gcePersistentDisk awsElasticBlockStore secret nfs iscsi glusterfs flocker
  persistentVolumeClaim rbd cinder cephfs quobyte downwardAPI fc flexVolume configMap azureFile vsphereVolume
  photonPersistentDisk portworxVolume azureDisk storageos projected scaleIO csi ephemeral image`.split(/\s+/);

/** How the server spells a source that is one too many. */
const SURPLUS_NAMES: Record<string, string> = { cephfs: "cephFS", downwardAPI: "downwarAPI" };

/** Fills `scope.volumes`. */
export function checkVolumes(scope: PodScope): void {
  const { spec, volumes } = scope;
  const own = spec.each("volumes");
  const podName = scope.podMetadata?.at("name").text;
  const madeClaims = podName
    ? own.filter((volume) => volume.at("ephemeral").exists).map((volume) => `${podName}-${nameOf(volume)}`)
    : [];
  for (const volume of own) {
    const faults = volume.errors.length;
    const [name, claim] = [volume.at("name"), volume.at("persistentVolumeClaim")];
    checkSources(volume, scope);
    requireThat(name, dnsLabelProblems);
    if (volumes.has(name.text)) name.report(duplicate(name.path, name.text));
    if (volume.errors.length === faults)
      volumes.set(name.text, { isClaim: claim.exists || volume.at("ephemeral").exists });
    if (madeClaims.includes(claim.at("claimName").text))
      claim.at("claimName").invalid("must not reference a PVC that gets created for an ephemeral volume");
  }
}

function checkSources(volume: Field, scope: PodScope): void {
  const { keys } = volume;
  const types = TYPES.filter((type) => keys.includes(type) && volume.at(type).exists);
  for (const type of types) {
    if (type === types[0]) checkSource(type, volume, scope);
    else volume.at(SURPLUS_NAMES[type] ?? type).forbidden("may not specify more than 1 volume type");
    if (type === "iscsi") checkInterfaceName(volume);
  }
}

function checkSource(type: string, volume: Field, scope: PodScope): void {
  const source = volume.at(type);
  if (type === "secret") checkKeyVolume(source, "secretName");
  else if (type === "configMap") checkKeyVolume(source, "name");
  else if (type === "downwardAPI") checkDownwardVolume(source);
  else if (type === "projected") checkProjectedVolume(source, scope);
  else checkVolumeSource(type, type === "gcePersistentDisk" ? source.as(`${volume.path}.persistentDisk`) : source);

  const [name, podName] = [volume.at("name"), scope.podMetadata?.at("name").text];
  if (type !== "ephemeral" || !podName || !name.exists) return;
  const claimName = `${podName}-${name.text}`;
  for (const problem of subdomainProblems(claimName)) name.invalid(`PVC name ${quote(claimName)}: ${problem}`);
}

/** The kubelet names an iSCSI interface after the volume and its portal. */
function checkInterfaceName(volume: Field): void {
  const length = Buffer.byteLength(`${nameOf(volume)}:${volume.at("iscsi.targetPortal").text}`);
  if (length <= 64 || !volume.at("iscsi.initiatorName").isSet) return;
  const detail =
    "Total length of <volume name>:<iscsi.targetPortal> must be under 64 characters if iscsi.initiatorName is specified.";
  volume.at("name").invalid(detail);
}
