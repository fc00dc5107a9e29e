import type { Resource } from "../registry/resource";
import { admissionregistrationKinds } from "./admissionregistration/index";
import { apiextensionsKinds } from "./apiextensions/index";
import { apiregistrationKinds } from "./apiregistration/index";
import { appsKinds } from "./apps/index";
import { autoscalingKinds } from "./autoscaling/index";
import { batchKinds } from "./batch/index";
import { certificatesKinds } from "./certificates/index";
import { coordinationKinds } from "./coordination/index";
import { coreKinds } from "./core/index";
import { discoveryKinds } from "./discovery/index";
import { flowcontrolKinds } from "./flowcontrol/index";
import { networkingKinds } from "./networking/index";
import { nodeKinds } from "./node/index";
import { policyKinds } from "./policy/index";
import { rbacKinds } from "./rbac/index";
import { resourceKinds } from "./resource/index";
import { schedulingKinds } from "./scheduling/index";
import { storageKinds } from "./storage/index";
import type { Strategy } from "./strategy";

const NO_RULES: Strategy = {};

/** These are functions because the build loads a kind's rules only when their name is used. */
const STRATEGIES: Record<string, () => Strategy> = {
  ...admissionregistrationKinds,
  ...apiextensionsKinds,
  ...apiregistrationKinds,
  ...appsKinds,
  ...autoscalingKinds,
  ...batchKinds,
  ...certificatesKinds,
  ...coordinationKinds,
  ...coreKinds,
  ...discoveryKinds,
  ...flowcontrolKinds,
  ...networkingKinds,
  ...nodeKinds,
  ...policyKinds,
  ...rbacKinds,
  ...resourceKinds,
  ...schedulingKinds,
  ...storageKinds,
};

const loaded = new Map<string, Strategy>();

export function strategyOf({ builtIn, kind }: Resource): Strategy {
  if (!builtIn) return NO_RULES;
  let strategy = loaded.get(kind);
  if (!strategy) {
    strategy = STRATEGIES[kind]?.() ?? NO_RULES;
    loaded.set(kind, strategy);
  }
  return strategy;
}
