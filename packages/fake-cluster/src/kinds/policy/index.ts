import { podDisruptionBudget } from "./pod-disruption-budget";

export const policyKinds = {
  PodDisruptionBudget: () => podDisruptionBudget,
};
