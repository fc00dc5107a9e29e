import { dnsLabelProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../../fields/field";
import { compareAmounts } from "../field-checks/amounts";
import { requireAll, requireThat } from "../field-checks/basic";
import { checkDriverName } from "../field-checks/domains";
import { annotationErrors } from "../field-checks/metadata";
import { oneOfIfSet } from "../field-checks/pointers";
import { checkLabels } from "../field-checks/selectors";
import { checkClaimSpec } from "../volume-claims";
import { backstepProblems, relativePathProblems } from "./paths";

type SourceCheck = (source: Field) => void;

const needs =
  (...keys: string[]): SourceCheck =>
  (source) =>
    requireAll(source, ...keys);

const partitioned =
  (diskKey: string): SourceCheck =>
  (disk) => {
    disk.at(diskKey).required();
    if (disk.at("partition").number) disk.at("partition").between(1, 255);
  };

/** The sources of storage, as a Pod has them inline. A PersistentVolume shares many. */
const SOURCE_CHECKS: Record<string, SourceCheck> = {
  awsElasticBlockStore: partitioned("volumeID"),
  azureDisk: checkAzureDisk,
  azureFile: needs("secretName", "shareName"),
  cephfs: needs("monitors"),
  cinder(source) {
    source.at("volumeID").required();
    requireAll(source.at("secretRef"), "name");
  },
  csi(source) {
    checkDriverName(source.at("driver"));
    const secret = source.at("nodePublishSecretRef");
    if (secret.exists && secret.at("name").required())
      secret.at("name").as(`${source.path}.name`).follows(subdomainProblems);
  },
  emptyDir(source) {
    const limit = source.at("sizeLimit");
    if (compareAmounts(limit, 0) < 0) limit.forbidden("SizeLimit field must be a valid resource quantity");
  },
  ephemeral: checkEphemeral,
  fc: checkFibreChannel,
  flexVolume(source) {
    source.at("driver").required();
    const options = source.at("options");
    for (const key of options.keys.filter((one) => /^([^/]*\.)?(kubernetes|k8s)\.io(\/|$)/i.test(one)))
      options.key(key).invalid("kubernetes.io and k8s.io namespaces are reserved", key);
  },
  flocker(source) {
    const [name, uuid] = [source.at("datasetName"), source.at("datasetUUID")];
    if (!name.exists && !uuid.exists) source.missing("one of datasetName and datasetUUID is required");
    if (name.exists && uuid.exists)
      source.invalid("datasetName and datasetUUID can not be specified simultaneously", "resource");
    if (name.text.includes("/")) name.invalid("must not contain '/'");
  },
  gcePersistentDisk: partitioned("pdName"),
  gitRepo(source) {
    source.at("repository").required();
    source.at("directory").follows(relativePathProblems);
  },
  glusterfs: needs("endpoints", "path"),
  hostPath(source) {
    if (!source.at("path").required()) return;
    source.at("path").follows(backstepProblems);
    source
      .at("type")
      .oneOf("", "BlockDevice", "CharDevice", "Directory", "DirectoryOrCreate", "File", "FileOrCreate", "Socket");
  },
  iscsi: checkIscsi,
  nfs(source) {
    requireAll(source, "server", "path");
    if (!source.at("path").text.startsWith("/")) source.at("path").invalid("must be an absolute path");
  },
  persistentVolumeClaim: needs("claimName"),
  photonPersistentDisk: needs("pdID"),
  portworxVolume: needs("volumeID"),
  quobyte: checkQuobyte,
  rbd: needs("monitors", "image"),
  scaleIO: needs("gateway", "system", "volumeName"),
  storageos(source) {
    source.at("volumeName").required();
    for (const key of ["volumeName", "volumeNamespace"]) source.at(key).follows(dnsLabelProblems);
    requireAll(source.at("secretRef"), "name");
  },
  vsphereVolume: needs("volumePath"),
};

export function checkVolumeSource(type: string, source: Field): void {
  if (Object.hasOwn(SOURCE_CHECKS, type)) SOURCE_CHECKS[type]?.(source);
}

const ADDRESS_FORMS: Record<string, RegExp> = {
  iqn: /iqn\.\d{4}-\d{2}\.[-.A-Za-z0-9]+:[^,;*&$|\t\n\f\r ]+$/,
  eui: /^eui.[A-Za-z0-9]{16}$/,
  naa: /^naa.[A-Za-z0-9]{32}$/,
};

function iscsiNameProblems(name: string): string[] {
  const form = ADDRESS_FORMS[name.slice(0, 3)];
  if (!form) return ["must be valid format starting with iqn, eui, or naa"];
  return form.test(name) ? [] : ["must be valid format"];
}

function checkIscsi(source: Field): void {
  source.at("targetPortal").required();
  requireThat(source.at("iqn"), iscsiNameProblems);
  source.at("lun").between(0, 255);
  if (source.at("chapAuthDiscovery").isTrue || source.at("chapAuthSession").isTrue) source.at("secretRef").required();
  const initiator = source.at("initiatorName").as(`${source.path}.initiatorname`);
  if (initiator.isSet) initiator.mustFollow(iscsiNameProblems);
}

function checkFibreChannel(source: Field): void {
  const [targets, hasIds] = [source.at("targetWWNs"), !source.at("wwids").isEmpty];
  if (targets.isEmpty) {
    if (!hasIds) targets.missing("must specify either targetWWNs or wwids, but not both");
    return;
  }
  if (hasIds) targets.invalid("targetWWNs and wwids can not be specified simultaneously");
  if (source.at("lun").required("lun is required if targetWWNs is specified")) source.at("lun").between(0, 255);
}

function checkQuobyte(source: Field): void {
  const [registry, tenant] = [source.at("registry"), source.at("tenant")];
  const pairs = "must be a host:port pair or multiple pairs separated by commas";
  const isPair = (text: string) => /^(\[[^[\]]*\]|[^:[\]]*):[^:[\]]*$/.test(text);
  if (!registry.exists) registry.missing(pairs);
  else if (Buffer.byteLength(tenant.text) > 64)
    tenant.missing("must be a UUID and may not exceed a length of 64 characters");
  else for (const pair of registry.text.split(",")) if (!isPair(pair)) registry.invalid(pairs);
  source.at("volume").required();
}

function checkAzureDisk(source: Field): void {
  requireAll(source, "diskName", "diskURI");
  const [kind, uri] = [source.at("kind"), source.at("diskURI")];
  oneOfIfSet(source.at("cachingMode"), "None", "ReadOnly", "ReadWrite");
  oneOfIfSet(kind, "Dedicated", "Managed", "Shared");
  const [start, rest] =
    kind.text === "Managed"
      ? ["/subscriptions/", "{sub-id}/resourcegroups/{group-name}/providers/microsoft.compute/disks/{disk-id}"]
      : ["https://", "{account-name}.blob.core.windows.net/{container-name}/{disk-name}.vhd"];
  if (kind.isSet && !uri.text.startsWith(start)) uri.unsupported([start + rest], uri.text);
}

/** All of an object's metadata but labels and annotations. */
const NOT_FOR_CLAIM_TEMPLATES = `name generateName namespace selfLink uid resourceVersion generation creationTimestamp
  deletionTimestamp deletionGracePeriodSeconds ownerReferences finalizers managedFields`.split(/\s+/);

function checkEphemeral(source: Field): void {
  const template = source.at("volumeClaimTemplate");
  if (!template.required()) return;
  const [metadata, annotations] = [template.at("metadata"), template.at("metadata.annotations")];
  for (const error of annotationErrors(annotations.path, annotations.value as Record<string, string> | undefined))
    template.report(error);
  checkLabels(metadata.at("labels"));
  for (const key of NOT_FOR_CLAIM_TEMPLATES) {
    // The server lowers only the first letter of a Go name.
    if (metadata.at(key).exists) metadata.at(key === "uid" ? "uID" : key).forbidden("cannot be set");
  }
  checkClaimSpec(template.at("spec"));
}
