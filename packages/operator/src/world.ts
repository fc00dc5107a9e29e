import type { Logger } from "@hookrig/core";
import type { Backdoor } from "@hookrig/fake-cluster/internal";
import type { FilterCompiler } from "./hook/filter";
import type { HookPlan } from "./hook/plan";
import type { MetricStore } from "./metrics/metric-store";
import type { Mode } from "./mode/mode";
import type { ValuesStore } from "./values/values-store";

/** All that one rig's hook lives in. */
export interface World {
  plan: HookPlan;
  mode: Mode;
  moduleName: string | undefined;
  store: Backdoor;
  values: ValuesStore;
  metrics: MetricStore;
  logger: Logger;
  compileFilter: FilterCompiler;
}
