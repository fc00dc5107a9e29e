import {
  checkDeployable,
  checkEffective,
  checkHookConfig,
  flag,
  LIFECYCLE_BINDINGS,
  refuse,
} from "@hookrig/core/internal";
import { isObject, nearest } from "@hookrig/manifests/internal";
import type { ApplicationHook, ModuleHook } from "./options";

export type NamedHook = (ModuleHook | ApplicationHook) & { name: string };

const CONFIG_KEYS = ["kubernetes", "schedule", "allowFailure", "queue", ...Object.keys(LIFECYCLE_BINDINGS)];

export function checkHook(hook: ModuleHook | ApplicationHook, index: number): NamedHook {
  const place = `hooks[${index}]`;
  if (!isObject(hook as unknown)) refuse(place, "must be an object: {name, config, handler}.");
  refuseMisplacedKeys(hook, place);
  if (!isObject(hook.config as unknown)) refuse(`${place}.config`, "must be the hook's config, an object.");
  if (typeof hook.handler !== "function") refuse(`${place}.handler`, "must be a function.");
  if (hook.application !== undefined) flag(hook.application, `${place}.application`);

  const name = hook.name ?? hook.config.metadata?.name;
  if (typeof name !== "string" || !/^\P{Cc}+$/u.test(name)) {
    refuse(place, "needs a name of one line. Give `name`, or `metadata: { name }` in its config.");
  }

  const subject = `hook ${JSON.stringify(name)}: config`;
  const config = checkHookConfig(hook.config, subject);
  checkDeployable(config, hook.application ?? false, subject);
  checkEffective(config, subject);
  return { ...hook, name, config };
}

// A hook may be a whole module (`import * as zones`), so its other exports cannot be refused.
function refuseMisplacedKeys(hook: object, place: string): void {
  for (const key of Object.keys(hook)) {
    if (CONFIG_KEYS.includes(key)) refuse(place, `"${key}" belongs in its config.`);
    if (key !== "application" && nearest(key, ["application"])) {
      refuse(place, `unknown key ${JSON.stringify(key)}. Did you mean "application"?`);
    }
  }
}
