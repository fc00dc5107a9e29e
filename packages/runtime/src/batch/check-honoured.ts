import type { HookConfig, KubernetesConfig } from "@hookrig/core";
import { LIFECYCLE_BINDINGS, type LifecycleKey, refuse } from "@hookrig/core/internal";
import { parseDuration } from "@hookrig/manifests/internal";

const ONLY_KUBERNETES_MAY_FAIL = "addon-operator allows failure for kubernetes bindings only";
const MAX_INT32 = 2 ** 31 - 1;

/** Throws on what is a valid config, yet addon-operator would refuse or ignore in a batch hook. */
export function checkHonoured(config: HookConfig, subject: string): void {
  const { kubernetes = [], schedule = [] } = config;
  const steps = (Object.keys(LIFECYCLE_BINDINGS) as LifecycleKey[]).filter((key) => config[key]);

  if (steps.length === 0 && schedule.length === 0 && kubernetes.every(isPassive)) {
    refuse(
      subject,
      "nothing would ever run this hook. Give it onStartup, a Helm step, a schedule, or a kubernetes binding that runs on events or on synchronization.",
    );
  }
  for (const key of steps) {
    const order = config[key]?.order ?? 0;
    if (order < 0 || !Number.isSafeInteger(order)) {
      refuse(`${subject}.${key}.order`, `addon-operator would refuse ${order}. Count from 0.`);
    }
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
  if (config.settings) checkRateLimit(config.settings, `${subject}.settings`);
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

function checkRateLimit(settings: NonNullable<HookConfig["settings"]>, path: string): void {
  const { executionMinInterval = "0", executionBurst = 0 } = settings;
  if ((parseDuration(executionMinInterval) ?? 0) < 0) {
    refuse(`${path}.executionMinInterval`, "must not be negative.");
  }
  if (executionBurst < 0 || executionBurst > MAX_INT32) {
    refuse(`${path}.executionBurst`, `must be from 0 to ${MAX_INT32}.`);
  }
}
