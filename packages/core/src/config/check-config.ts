import { didYouMean, isObject, toJson } from "@hookrig/manifests/internal";
import type { HookConfig, KubernetesConfig } from "../contracts/config";
import type { HookStyle } from "../port/hook";
import { configShape } from "./config-shape";
import { GLOBAL_STEPS } from "./lifecycle-bindings";
import { refuse } from "./shapes";
import { checkValidatingBindings, WEBHOOK_KEYS } from "./webhook-shapes";

const WITH_SNAPSHOTS = ["kubernetes", "schedule", ...WEBHOOK_KEYS] as const;

export function bindingName(binding: KubernetesConfig): string {
  return binding.name || "kubernetes";
}

/** A checked copy of a hook's config. Throws an error that names the first key that is wrong. */
export function checkHookConfig(given: HookConfig, subject = "config", style: HookStyle = "typescript"): HookConfig {
  const copy = toJson(given, subject);
  const webhookKey = style !== "shell" && isObject(copy) && WEBHOOK_KEYS.find((key) => key in copy);
  if (webhookKey) {
    refuse(
      `${subject}.${webhookKey}`,
      "only shell-operator serves webhooks, and it runs no TypeScript hook. Write the webhook as an executable that answers --config, and give it to loadExecutable.",
    );
  }
  configShape(copy, subject);
  const config = copy as HookConfig;
  checkValidatingBindings(config, subject);
  const names = (config.kubernetes ?? []).map(bindingName);

  for (const [index, binding] of (config.kubernetes ?? []).entries()) {
    const path = `${subject}.kubernetes[${index}]`;
    const selectsByNameField = binding.fieldSelector?.matchExpressions.some(({ field }) => field === "metadata.name");
    if (selectsByNameField && binding.nameSelector?.matchNames.length) {
      refuse(path, "the operator refuses a nameSelector beside a fieldSelector on metadata.name. Keep one of them.");
    }
    // An executable may never ask for a snapshot by name; a TypeScript hook has no other way.
    if (style === "typescript" && names.indexOf(bindingName(binding)) < index) {
      refuse(path, `another binding is also called "${bindingName(binding)}". Give each a name of its own.`);
    }
  }

  for (const key of WITH_SNAPSHOTS) {
    for (const [index, binding] of (config[key] ?? []).entries()) {
      for (const name of binding.includeSnapshotsFrom ?? []) {
        const path = `${subject}.${key}[${index}].includeSnapshotsFrom`;
        if (!names.includes(name)) refuse(path, `no kubernetes binding is called "${name}".${didYouMean(name, names)}`);
        if (names.indexOf(name) !== names.lastIndexOf(name)) refuse(path, `several bindings are called "${name}".`);
      }
    }
  }
  return config;
}

/** Throws on what a shell hook's config may hold, but a batch hook's may not. */
export function checkBatchBindings(config: HookConfig, subject = "config"): void {
  for (const key of ["kubernetes", "schedule"] as const) {
    for (const [index, binding] of (config[key] ?? []).entries()) {
      const path = `${subject}.${key}[${index}]`;
      if (binding.group) {
        refuse(
          `${path}.group`,
          'addon-operator would ignore it: it puts all bindings of a TypeScript hook in the group "main". Remove it.',
        );
      }
      if ("executeHookOnEvents" in binding && Array.isArray(binding.executeHookOnEvents)) {
        refuse(
          `${path}.executeHookOnEvents`,
          "addon-operator takes no list of event names from a TypeScript hook. Write true or false.",
        );
      }
    }
  }
}

/** Throws on what an application hook's config may not hold. */
export function checkApplicationBindings(config: HookConfig, subject = "config"): void {
  for (const [key, instead] of GLOBAL_STEPS) {
    if (config[key]) refuse(`${subject}.${key}`, `only a global hook has this step. An application has ${instead}.`);
  }
  const index = (config.kubernetes ?? []).findIndex((binding) => binding.namespaceSelector);
  if (index < 0) return;
  refuse(
    `${subject}.kubernetes[${index}].namespaceSelector`,
    "an application's bindings are confined to its own namespace. Remove it.",
  );
}
