import type { AdmissionConfig, ConversionConfig, HookConfig } from "@hookrig/core";
import { bindingName } from "@hookrig/core/internal";

export interface WebhookBinding<Config = AdmissionConfig | ConversionConfig> {
  type: "Validating" | "Mutating" | "Conversion";
  name: string;
  config: Config;
  /** The bindings whose snapshots its context carries; undefined if it has no key `snapshots`. */
  snapshotsFrom: string[] | undefined;
}

export type WebhookPlan = {
  validating: WebhookBinding<AdmissionConfig>[];
  mutating: WebhookBinding<AdmissionConfig>[];
  conversion: WebhookBinding<ConversionConfig>[];
};

export function planWebhooks(config: HookConfig): WebhookPlan | undefined {
  const { kubernetesValidating, kubernetesMutating, kubernetesCustomResourceConversion, kubernetes = [] } = config;
  if (!kubernetesValidating && !kubernetesMutating && !kubernetesCustomResourceConversion) return undefined;

  const sourcesOf = ({ group, includeSnapshotsFrom = [] }: AdmissionConfig | ConversionConfig) => [
    ...includeSnapshotsFrom,
    ...kubernetes.filter((binding) => group && binding.group === group).map(bindingName),
  ];
  const plan = <Config extends AdmissionConfig | ConversionConfig>(type: WebhookBinding["type"], all: Config[] = []) =>
    all.map((own): WebhookBinding<Config> => {
      // The operator fills in the snapshots by the binding's name, and so takes those of the first that has it.
      const first = all.find(({ name }) => name === own.name) ?? own;
      return { type, name: own.name, config: own, snapshotsFrom: sourcesOf(own).length ? sourcesOf(first) : undefined };
    });
  return {
    validating: plan("Validating", kubernetesValidating),
    mutating: plan("Mutating", kubernetesMutating),
    conversion: plan("Conversion", kubernetesCustomResourceConversion),
  };
}
