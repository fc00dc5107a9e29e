import type { HookConfig, KubernetesConfig } from "../contracts/config";
import { lifecycleSteps } from "./lifecycle-bindings";
import { refuse } from "./shapes";

const ONLY_KUBERNETES_MAY_FAIL = "addon-operator allows failure for kubernetes bindings only";

/** Throws on a part of a TypeScript hook's config that would have no effect in addon-operator. */
export function checkEffective(config: HookConfig, subject = "config"): void {
  const { kubernetes = [], schedule = [] } = config;
  const steps = lifecycleSteps(config);

  if (steps.length === 0 && schedule.length === 0 && kubernetes.every(isPassive)) {
    refuse(
      subject,
      "nothing would ever run this hook. Give it onStartup, a Helm step, a schedule, or a kubernetes binding that runs on events or on synchronization.",
    );
  }
  checkAllowFailure(config, steps, subject);
  if (config.queue && kubernetes.length + schedule.length === 0) {
    refuse(
      `${subject}.queue`,
      "addon-operator runs life-cycle steps in its main queue, and would ignore it. Remove it.",
    );
  }
  for (const [index, binding] of kubernetes.entries()) {
    checkBinding(binding, binding.queue || config.queue, `${subject}.kubernetes[${index}]`);
  }
}

function isPassive(binding: KubernetesConfig): boolean {
  return binding.executeHookOnEvents === false && binding.executeHookOnSynchronization === false;
}

function checkAllowFailure({ schedule = [], allowFailure }: HookConfig, steps: string[], subject: string): void {
  const index = schedule.findIndex((binding) => binding.allowFailure);
  if (index >= 0) {
    refuse(
      `${subject}.schedule[${index}].allowFailure`,
      `${ONLY_KUBERNETES_MAY_FAIL}, and would ignore it. Remove it, and catch the error in the handler.`,
    );
  }
  const uncovered = steps[0] ?? (schedule.some((binding) => binding.allowFailure === undefined) && "a schedule");
  if (allowFailure && uncovered) {
    refuse(
      `${subject}.allowFailure`,
      `${ONLY_KUBERNETES_MAY_FAIL}, and would ignore it for ${uncovered}. Set it on those bindings, or catch the error in the handler.`,
    );
  }
}

function checkBinding(binding: KubernetesConfig, queue: string | undefined, path: string): void {
  if (binding.waitForSynchronization === false && !queue) {
    refuse(
      `${path}.waitForSynchronization`,
      "addon-operator would ignore it in the main queue. Name a queue, or remove it.",
    );
  }
  if (binding.namespaceSelector?.labelSelector && binding.namespaceSelector.nameSelector) {
    refuse(
      `${path}.namespaceSelector`,
      "addon-operator would ignore the nameSelector beside a labelSelector. Keep one; the label kubernetes.io/metadata.name selects by name.",
    );
  }
}
