import type { Resource } from "../registry/resource";
import { admissionKinds } from "./admission";
import { autoscalerKinds } from "./autoscaler";
import { customResourceDefinitionKinds } from "./custom-resource-definition";
import { daemonSetKinds } from "./daemon-set";
import { dataKinds } from "./data";
import { endpointsKinds } from "./endpoints";
import { eventKinds } from "./event";
import { flowControlKinds } from "./flow-control";
import { jobsKinds } from "./jobs";
import { namespaceKinds } from "./namespace";
import { networkingKinds } from "./networking";
import { nodeKinds } from "./node";
import { podKinds } from "./pod";
import { policiesKinds } from "./policies";
import { rbacKinds } from "./rbac";
import { resourceClaimsKinds } from "./resource-claims";
import { serviceKinds } from "./service";
import { statefulSetKinds } from "./stateful-set";
import { storageKinds } from "./storage";
import { storageDriversKinds } from "./storage-drivers";
import type { Strategy } from "./strategy";
import { workloadsKinds } from "./workloads";

const NO_RULES: Strategy = {};

const STRATEGIES: Record<string, Strategy> = {
  ...admissionKinds,
  ...autoscalerKinds,
  ...customResourceDefinitionKinds,
  ...daemonSetKinds,
  ...dataKinds,
  ...endpointsKinds,
  ...eventKinds,
  ...flowControlKinds,
  ...jobsKinds,
  ...namespaceKinds,
  ...networkingKinds,
  ...nodeKinds,
  ...podKinds,
  ...policiesKinds,
  ...rbacKinds,
  ...resourceClaimsKinds,
  ...serviceKinds,
  ...statefulSetKinds,
  ...storageKinds,
  ...storageDriversKinds,
  ...workloadsKinds,
};

export function strategyOf({ builtIn, kind }: Resource): Strategy {
  return (builtIn && STRATEGIES[kind]) || NO_RULES;
}
