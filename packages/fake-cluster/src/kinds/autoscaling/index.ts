import { horizontalPodAutoscaler } from "./horizontal-pod-autoscaler";

export const autoscalingKinds = {
  HorizontalPodAutoscaler: () => horizontalPodAutoscaler,
};
