import { InputError } from "@hookrig/manifests/internal";
import { misspeltKey } from "../values/section";
import type { ValuesSources } from "../values/values-store";
import type { ModuleState } from "./state";

const NAME_IT = "name the module with moduleName or moduleDir (--module)";

/** Says what was found in a module's options and files, now that there is a mode to judge it and a listener to hear. */
export function checkSources(sources: ValuesSources, module: ModuleState): void {
  const { mode, cautions } = module;
  for (const { kind, message } of sources.findings) {
    if (kind !== "refusal") cautions.say({ kind, message });
    else if (mode.follows("refusedAtStart", message)) throw new InputError(message);
  }
  if (sources.key !== undefined) warnOfMisspeltKeys(sources, sources.key, module);
  else if (!module.application) checkWithoutModule(sources, module);
}

/** Strict values have refused these by now. */
function warnOfMisspeltKeys({ initial }: ValuesSources, key: string, { cautions }: ModuleState): void {
  for (const target of ["values", "configValues"] as const) {
    for (const given of Object.keys(initial[target])) {
      const problem = misspeltKey(target, given, key);
      if (problem) cautions.warn(problem);
    }
  }
}

function checkWithoutModule({ initial, platform }: ValuesSources, { operator, cautions }: ModuleState): void {
  if (operator === "shell-operator") {
    if (Object.values(initial).some((given) => Object.keys(given).length > 0)) {
      throw new InputError(
        `shell-operator gives a hook no values. For addon-operator, ${NAME_IT}. A global hook's module is called "global", and its folder global-hooks.`,
      );
    }
    if (platform === "addon-operator")
      throw new InputError(`platform: a shell hook with no module runs under shell-operator. Drop it, or ${NAME_IT}.`);
  }
  if (platform === "deckhouse")
    cautions.warn(`platform: with no module, the hook gets Deckhouse's jq but not its values. For those, ${NAME_IT}.`);
}
