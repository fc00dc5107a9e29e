import type { ApplicationInstance, DependencyContainer, Logger } from "@hookrig/core";
import type { OperatorName } from "@hookrig/core/internal";
import type { Backdoor } from "@hookrig/fake-cluster/internal";
import type { FilterCompiler } from "../hook/filter";
import type { MetricStore } from "../metrics/metric-store";
import type { Mode } from "../mode/mode";
import type { ValuesStore } from "../values/values-store";

/** Where hooks run. With no name and no application, they are in no module at all. */
export interface Placement {
  name: string | undefined;
  application: ApplicationInstance | undefined;
  operator: OperatorName;
  mode: Mode;
}

/** All that a module's hooks share. It knows of no hook. */
export interface ModuleState extends Placement {
  store: Backdoor;
  values: ValuesStore;
  metrics: MetricStore;
  logger: Logger;
  dc: DependencyContainer;
  compileFilter: FilterCompiler;
}
