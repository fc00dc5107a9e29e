import type { Field } from "../../../fields/field";
import { roundUpAmounts } from "../field-checks/amounts";

export function containersOf(spec: Field): Field[] {
  return [...spec.each("containers"), ...spec.each("initContainers")];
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
  for (const container of [...containersOf(spec), ...spec.each("ephemeralContainers")]) defaultContainer(container);
  for (const volume of spec.each("volumes")) defaultVolume(volume);
}

function defaultContainer(container: Field): void {
  container.fill({
    terminationMessagePath: "/dev/termination-log",
    terminationMessagePolicy: "File",
    imagePullPolicy: pullPolicyOf(container.at("image").text),
  });
  for (const [, amounts] of container.at("resources").members()) roundUpAmounts(amounts);
  for (const port of container.each("ports")) port.fill({ protocol: "TCP" });
  for (const variable of container.each("env")) variable.at("valueFrom.fieldRef").fill({ apiVersion: "v1" });
  const probes = ["livenessProbe", "readinessProbe", "startupProbe"].map((name) => container.at(name));
  for (const probe of probes) {
    probe.fill({ timeoutSeconds: 1, periodSeconds: 10, successThreshold: 1, failureThreshold: 3 });
    const grpc = probe.at("grpc");
    grpc.set("service", grpc.at("service").text);
  }
  for (const handler of [...probes, container.at("lifecycle.postStart"), container.at("lifecycle.preStop")]) {
    handler.at("httpGet").fill({ path: "/", scheme: "HTTP" });
  }
}

function pullPolicyOf(image: string): string {
  const [name = "", digest] = image.split("@");
  const tag = name.slice(name.lastIndexOf("/") + 1).split(":")[1];
  // What is no valid reference has no tag, not even the implied one.
  if (!/^([-\w.:]+\/)?[a-z0-9][-a-z0-9_./]*(:[-\w.]+)?$/.test(name)) return "IfNotPresent";
  return tag === "latest" || (tag === undefined && digest === undefined) ? "Always" : "IfNotPresent";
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
  volume.at("hostPath").fill({ type: "" });
  volume.at("iscsi").fill({ iscsiInterface: "default" });
  volume.at("ephemeral.volumeClaimTemplate.spec").fill({ volumeMode: "Filesystem" });
}
