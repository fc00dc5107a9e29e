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

/** By the first word of the API group. These are functions because the build loads a folder only when it is used. */
const GROUPS: Record<string, () => Record<string, Strategy>> = {
  admissionregistration: () => admissionregistrationKinds,
  apiextensions: () => apiextensionsKinds,
  apiregistration: () => apiregistrationKinds,
  apps: () => appsKinds,
  autoscaling: () => autoscalingKinds,
  batch: () => batchKinds,
  certificates: () => certificatesKinds,
  coordination: () => coordinationKinds,
  core: () => coreKinds,
  discovery: () => discoveryKinds,
  flowcontrol: () => flowcontrolKinds,
  networking: () => networkingKinds,
  node: () => nodeKinds,
  policy: () => policyKinds,
  rbac: () => rbacKinds,
  resource: () => resourceKinds,
  scheduling: () => schedulingKinds,
  storage: () => storageKinds,
};

const found = new Map<string, Strategy>();

export function strategyOf({ builtIn, group, kind }: Resource): Strategy {
  if (!builtIn) return NO_RULES;
  let strategy = found.get(kind);
  if (!strategy) {
    const folder = kind === "Event" ? "core" : group.split(".")[0] || "core";
    strategy = GROUPS[folder]?.()[kind] ?? NO_RULES;
    found.set(kind, strategy);
  }
  return strategy;
}
