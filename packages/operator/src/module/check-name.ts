import type { Platform } from "@hookrig/core/internal";
import type { Finding } from "../values/values-store";
import { type ModuleName, moduleKey, nameOfKey } from "./module-name";

/** What is wrong with a name that the operator cannot restore from the key of its values. */
export function checkName({ name, origin }: ModuleName, key: string, platform: Platform | undefined): Finding[] {
  const restored = nameOfKey(key);
  if (restored === name) return [];
  const [shown, better] = [name, nameOfKey(moduleKey(restored))].map((text) => JSON.stringify(text));
  // The two below stand in for a name, so production is not certain to fail.
  if (origin === "moduleName" && name === key && moduleKey(restored) === key)
    return [
      { kind: "warning", message: `moduleName: ${shown} is the key of a module's values. Its name is ${better}.` },
    ];
  const isCheckout = origin === "folder" && !platform && name !== name.toLowerCase();
  const fact = `The operator exits at start over a module called ${shown}: its values have the key ${JSON.stringify(key)}, which does not map back to that name.`;
  const rename = restored === "" ? "Give it a name such as node-manager" : `Call it ${better}`;
  const cure = origin.endsWith("folder")
    ? `${rename}, or give moduleName if the folder has another name in the image.`
    : `${rename} in ${origin}.`;
  return [{ kind: isCheckout ? "warning" : "refusal", message: `${fact} ${cure}` }];
}
