import type { ApplicationInstance, DependencyContainer, Logger } from "@hookrig/core";
import type { OperatorName } from "@hookrig/core/internal";
import type { Backdoor } from "@hookrig/fake-cluster/internal";
import type { FilterCompiler } from "../hook/filter";
import type { MetricStore } from "../metrics/metric-store";
import type { Cautions } from "../mode/cautions";
import type { Mode } from "../mode/mode";
import type { Account } from "../roles/account";
import type { ValuesStore } from "../values/values-store";
import type { Endpoints } from "./endpoints";

/** All that a module's hooks share. It knows of no hook. */
export interface ModuleState {
  /** With no name and no application, the hooks are in no module at all. */
  name: string | undefined;
  folder: string | undefined;
  application: ApplicationInstance | undefined;
  operator: OperatorName;
  mode: Mode;
  cautions: Cautions;
  endpoints: Endpoints;
  account: Account;
  store: Backdoor;
  values: ValuesStore;
  metrics: MetricStore;
  logger: Logger;
  dc: DependencyContainer;
  compileFilter: FilterCompiler;
}
