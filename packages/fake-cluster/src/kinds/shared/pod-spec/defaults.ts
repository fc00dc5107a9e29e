import type { Field } from "../../../fields/field";
import { roundUpAmounts } from "../field-checks/amounts";
import { defaultClaimSpec } from "../volume-claims";
import { allContainersOf, PROBES } from "./containers";
import { isLatest } from "./image-references";

export function defaultPodTemplate(template: Field): void {
  dropRetiredAnnotations(template.at("metadata"));
  defaultPodSpec(template.ensure("spec"));
}

/** Those that held init containers before they had a field. */
export function dropRetiredAnnotations(metadata: Field): void {
  const annotations = metadata.at("annotations");
  const retired = annotations.keys.filter((key) =>
    /^pod\.(alpha|beta)\.kubernetes\.io\/init-container(s|-statuses)$/.test(key),
  );
  for (const key of retired) annotations.set(key, undefined);
  if (retired.length > 0 && annotations.isEmpty) metadata.set("annotations", undefined);
}

/** For a Pod and for every template of one. */
export function defaultPodSpec(spec: Field): void {
  const account = spec.at("serviceAccountName").text || spec.at("serviceAccount").text;
  if (account !== "") spec.set("serviceAccountName", account).set("serviceAccount", account);
  spec.fill({
    restartPolicy: "Always",
    terminationGracePeriodSeconds: 30,
    dnsPolicy: "ClusterFirst",
    securityContext: {},
    schedulerName: "default-scheduler",
  });
  for (const container of allContainersOf(spec)) defaultContainer(container);
  for (const volume of spec.each("volumes")) defaultVolume(volume);
  roundUpAmounts(spec.at("overhead"));
  roundUpResources(spec);
}

/** For a Pod's volume, and for the spec of a PersistentVolume. */
export function defaultVolumeSources(holder: Field): void {
  holder.at("hostPath").fill({ type: "" });
  holder.at("iscsi").fill({ iscsiInterface: "default" });
  holder.at("rbd").fill({ pool: "rbd", user: "admin", keyring: "/etc/ceph/keyring" });
  holder.at("scaleIO").fill({ storageMode: "ThinProvisioned", fsType: "xfs" });
  holder.at("azureDisk").fillUnset({ cachingMode: "ReadWrite", fsType: "ext4", readOnly: false, kind: "Shared" });
}

export function roundUpResources(holder: Field): void {
  roundUpAmounts(holder.at("resources.limits"));
  roundUpAmounts(holder.at("resources.requests"));
}

function defaultContainer(container: Field): void {
  container.fill({ terminationMessagePath: "/dev/termination-log", terminationMessagePolicy: "File" });
  if (!container.at("imagePullPolicy").exists)
    container.set("imagePullPolicy", isLatest(container.at("image").text) ? "Always" : "IfNotPresent");
  roundUpResources(container);
  for (const port of container.each("ports")) port.fill({ protocol: "TCP" });
  for (const variable of container.each("env")) {
    variable.at("valueFrom.fieldRef").fill({ apiVersion: "v1" });
    variable.at("valueFrom.fileKeyRef").fill({ optional: false });
  }
  const probes = PROBES.map((name) => container.at(name));
  for (const probe of probes) {
    probe.fill({ timeoutSeconds: 1, periodSeconds: 10, successThreshold: 1, failureThreshold: 3 });
    probe.at("grpc").fill({ service: "" });
  }
  for (const handler of [...probes, container.at("lifecycle.postStart"), container.at("lifecycle.preStop")]) {
    handler.at("httpGet").fill({ path: "/", scheme: "HTTP" });
  }
}

function defaultVolume(volume: Field): void {
  if (volume.keys.every((key) => key === "name")) volume.set("emptyDir", {});
  for (const source of ["secret", "configMap", "downwardAPI", "projected"])
    volume.at(source).fill({ defaultMode: 420 });
  const sources = volume.each("projected.sources");
  for (const source of sources) source.at("serviceAccountToken").fill({ expirationSeconds: 3600 });
  for (const item of [volume, ...sources].flatMap((source) => source.each("downwardAPI.items"))) {
    item.at("fieldRef").fill({ apiVersion: "v1" });
  }
  defaultVolumeSources(volume);
  defaultClaimSpec(volume.at("ephemeral.volumeClaimTemplate.spec"));
}
