import type { KubeObject } from "@hookrig/manifests";

/** In a dump of the first release, this holds as JSON what an autoscaler in autoscaling/v1 could not say. */
export const FORMER_ANNOTATION = "hookrig/autoscaling-v2";

export const hasFormerAnnotation = ({ kind, metadata }: KubeObject) =>
  kind === "HorizontalPodAutoscaler" && metadata.annotations?.[FORMER_ANNOTATION] !== undefined;
