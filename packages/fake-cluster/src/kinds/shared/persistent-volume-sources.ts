import { dnsLabelProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { requireAll, requireThat } from "./field-checks/basic";
import { checkDriverName } from "./field-checks/domains";
import { backstepProblems } from "./pod-spec/paths";
import { checkVolumeSource } from "./pod-spec/volume-sources";

/** In the server's order: of two sources, it refuses the later. */
export const PERSISTENT_SOURCES = (
  "hostPath gcePersistentDisk awsElasticBlockStore glusterfs flocker nfs rbd quobyte cephfs iscsi cinder fc " +
  "flexVolume azureFile vsphereVolume photonPersistentDisk portworxVolume azureDisk scaleIO local storageos csi"
).split(" ");

// That of `nodeStageSecretRef` is not looked at.
const CSI_SECRETS = ["controllerPublish", "controllerExpand", "nodePublish", "nodeExpand"];

const requireSecretNamespace = (source: Field) => requireAll(source.at("secretRef"), "namespace");

/** What a PersistentVolume requires of a source beyond what a Pod does. */
const FURTHER_CHECKS: Record<string, (source: Field, spec: Field, name: string) => void> = {
  cinder: requireSecretNamespace,
  storageos: requireSecretNamespace,
  glusterfs(source) {
    const namespace = source.at("endpointsNamespace");
    if (namespace.value === "") namespace.invalid("if the endpointnamespace is set, it must be a valid namespace name");
    namespace.follows(dnsLabelProblems);
  },
  iscsi(source, _, name) {
    const portal = source.at("targetPortal").as(`${source.path}.targetportal`);
    if (source.at("initiatorName").isSet && Buffer.byteLength(`${name}:${portal.text}`) > 64) {
      portal.invalid(
        "Total length of <volume name>:<iscsi.targetPortal> must be under 64 characters if iscsi.initiatorName is specified.",
      );
    }
    requireAll(source.at("secretRef"), "name");
  },
  azureFile(source) {
    if (source.at("secretNamespace").isSet) requireAll(source, "secretNamespace");
  },
  local(source, spec) {
    requireThat(source.at("path"), backstepProblems);
    spec.at("nodeAffinity").required("Local volume requires node affinity");
  },
  csi(source) {
    checkDriverName(source.at("driver"));
    source.at("volumeHandle").required();
    for (const secret of CSI_SECRETS.map((use) => source.at(`${use}SecretRef`)).filter(({ exists }) => exists)) {
      requireThat(secret.at("name"), subdomainProblems);
      requireThat(secret.at("namespace"), dnsLabelProblems);
    }
  },
};

/** `name` is that of the volume. */
export function checkPersistentSources(spec: Field, name: string): void {
  const types = PERSISTENT_SOURCES.filter((type) => spec.at(type).exists);
  if (types.length === 0) spec.missing("must specify a volume type");
  for (const type of types) {
    // The server lets a flexVolume stand beside an earlier source.
    if (type === types[0] || type === "flexVolume") checkSource(spec, type, name);
    else spec.at(type === "cephfs" ? "cephFS" : type).forbidden("may not specify more than 1 volume type");
  }
}

function checkSource(spec: Field, type: string, name: string): void {
  const source = type === "gcePersistentDisk" ? spec.at(type).as(`${spec.path}.persistentDisk`) : spec.at(type);
  const before = spec.errors.length;
  if (type !== "csi") checkVolumeSource(type, source);
  // Only a Pod is told how the name of an iSCSI node starts.
  for (const error of spec.errors.splice(before))
    spec.report({ ...error, message: error.message.replace(/ starting with iqn, eui, or naa$/, "") });
  FURTHER_CHECKS[type]?.(source, spec, name);
}
