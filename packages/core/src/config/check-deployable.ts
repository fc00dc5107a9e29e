import type { HookConfig } from "../contracts/config";
import { checkApplicationBindings, checkBatchBindings } from "./check-config";
import { checkStartable } from "./check-startable";
import { isGlobalStep, isHelmStep, lifecycleSteps } from "./lifecycle-bindings";
import { refuse } from "./shapes";

/** Throws on what is a valid config, yet cannot be given to addon-operator for a TypeScript hook. */
export function checkDeployable(config: HookConfig, isApplication: boolean, subject = "config"): void {
  checkBatchBindings(config, subject);
  if (isApplication) checkApplicationBindings(config, subject);
  checkStartable(config, "typescript", subject);
  const steps = lifecycleSteps(config);
  const [ofGlobal, ofModule] = [steps.find(isGlobalStep), steps.find(isHelmStep)];
  if (ofGlobal && ofModule)
    refuse(subject, `${ofGlobal} is for a global hook, and ${ofModule} for a module's. Make two hooks of it.`);
}
