import type { Field } from "../../../fields/field";
import { allContainersOf, isSidecar, nameOf } from "./containers";

/** A feature whose gate is off in 1.34. Its fields are dropped, unless the stored spec uses it already. */
interface Feature {
  /** The places where a spec uses it. */
  uses(spec: Field): [holder: Field, key: string][];
  /** Where more has to go than those keys. */
  drop?(spec: Field): void;
}

const keyIn =
  (key: string, holdersOf: (spec: Field) => Field[]): Feature["uses"] =>
  (spec) =>
    holdersOf(spec)
      .filter((holder) => holder.at(key).isSet)
      .map((holder) => [holder, key]);

const projectionsOf = (spec: Field) => spec.each("volumes").flatMap((volume) => volume.each("projected.sources"));
const valueSourcesOf = (spec: Field) =>
  allContainersOf(spec).flatMap((container) => container.each("env").map((variable) => variable.at("valueFrom")));
const lifecyclesOf = (spec: Field) => allContainersOf(spec).map((container) => container.at("lifecycle"));
const withoutSidecars = (spec: Field) => [
  ...spec.each("initContainers").filter((container) => !isSidecar(container)),
  ...spec.each("containers"),
  ...spec.each("ephemeralContainers"),
];

const FEATURES: Record<string, Feature> = {
  ClusterTrustBundleProjection: { uses: keyIn("clusterTrustBundle", projectionsOf) },
  PodCertificateRequest: { uses: keyIn("podCertificate", projectionsOf) },
  ContainerRestartRules: {
    uses: (spec) => [
      ...keyIn("restartPolicy", withoutSidecars)(spec),
      ...keyIn("restartPolicyRules", allContainersOf)(spec),
    ],
  },
  HostnameOverride: { uses: keyIn("hostnameOverride", (spec) => [spec]) },
  EnvFiles: { uses: keyIn("fileKeyRef", valueSourcesOf) },
  ImageVolume: { uses: keyIn("image", (spec) => spec.each("volumes")), drop: removeImageVolumes },
  ContainerStopSignals: { uses: keyIn("stopSignal", lifecyclesOf), drop: dropStopSignals },
};

export function dropGatedPodFields(spec: Field, old?: Field): void {
  for (const { uses, drop } of Object.values(FEATURES)) {
    const places = uses(spec);
    if (places.length === 0 || (old && uses(old).length > 0)) continue;
    if (drop) drop(spec);
    else for (const [holder, key] of places) holder.set(key, undefined);
  }
}

function removeImageVolumes(spec: Field): void {
  const isImage = (volume: Field) => volume.at("image").exists;
  const names = spec.each("volumes").filter(isImage).map(nameOf);
  removeItems(spec, "volumes", isImage);
  for (const container of allContainersOf(spec))
    removeItems(container, "volumeMounts", (mount) => names.includes(nameOf(mount)));
}

function removeItems(holder: Field, key: string, goes: (item: Field) => boolean): void {
  const kept = holder.each(key).filter((item) => !goes(item));
  holder.set(key, kept.length > 0 ? kept.map(({ value }) => value ?? null) : undefined);
}

function dropStopSignals(spec: Field): void {
  for (const container of allContainersOf(spec)) {
    const lifecycle = container.at("lifecycle");
    if (lifecycle.at("stopSignal").isSet && lifecycle.set("stopSignal", undefined).isEmpty)
      container.set("lifecycle", undefined);
  }
}
