import { copyOperation, type HookOutput } from "@hookrig/core/internal";
import { deepEqual, isObject } from "@hookrig/manifests/internal";
import { checkOperations, describeOperation } from "../cluster/check-operations";
import { replayOperations } from "../cluster/replay";
import type { HookPlan } from "../hook/plan";
import type { ModuleState } from "../module/state";

type Step = keyof HookOutput;

const STEPS: Record<
  Step,
  { label: string; apply(output: HookOutput, module: ModuleState, plan: HookPlan): void | Promise<void> }
> = {
  values: { label: "values", apply: (output, { values }) => values.apply("values", output.values) },
  configValues: {
    label: "config values",
    apply: (output, { values }) => values.apply("configValues", output.configValues),
  },
  operations: {
    label: "cluster operations",
    apply: (output, module, { style }) => replayOperations(named(output, module), style, module),
  },
  metrics: {
    label: "metrics",
    apply: (output, module, { name }) => module.metrics.apply(output.metrics, name, module),
  },
};

const ORDERS = {
  lenient: ["values", "configValues", "operations", "metrics"],
  "addon-operator": ["metrics", "operations", "configValues", "values"],
  "shell-operator": ["operations", "metrics", "configValues", "values"],
} satisfies Record<string, Step[]>;

/** Applies what a successful hook asked for. The first failure ends it, and nothing is undone. */
export async function applyOutput(output: HookOutput, plan: HookPlan, module: ModuleState): Promise<void> {
  const { mode, operator, values } = module;
  checkOperations(output.operations, mode);
  const production: Step[] = ORDERS[operator];
  const order = mode.pick<Step[]>({ lenient: ORDERS.lenient, strict: production });
  const before = { values: values.read("values"), configValues: values.read("configValues") };
  for (const step of order) {
    if (output[step].length === 0) continue;
    try {
      await STEPS[step].apply(output, module, plan);
    } catch (error) {
      const applied = order.slice(0, order.indexOf(step));
      const changedNothing = (other: Step) =>
        (other === "values" || other === "configValues") &&
        applied.includes(other) &&
        deepEqual(before[other], values.read(other));
      const counts = (other: Step) => output[other].length > 0 && !changedNothing(other);
      const here = describeSteps(applied.filter(counts));
      const there = describeSteps(production.slice(0, production.indexOf(step)).filter(counts));
      if (here !== there)
        mode.note(
          "applyOrder",
          `before the ${STEPS[step].label} failed, this run applied ${here}; production would have applied ${there}`,
        );
      throw error;
    }
  }
  // Last, because the operator notices nothing and applies all the rest.
  if (output.metrics.length > 0) module.metrics.checkPage(mode);
}

function describeSteps(steps: Step[]): string {
  const labels = steps.map((step) => STEPS[step].label);
  return labels.sort().join(" and ") || "nothing";
}

/** After a handler's error production applies nothing; the Go toolkit applies the values. */
export function applyAfterError(output: HookOutput, { mode, values }: ModuleState): void {
  const targets = (["values", "configValues"] as const).filter((target) => output[target].length > 0);
  for (const target of mode.pick({ lenient: targets, strict: [] })) {
    const before = values.read(target);
    mode.unnoted(() => values.apply(target, output[target]));
    if (!deepEqual(before, values.read(target)))
      mode.note("valuesAfterError", `the handler threw, yet its ${STEPS[target].label} were applied`);
  }
}

/** Deckhouse prefixes every name that an application's hook writes to, even one that is left to generateName. */
function named({ operations }: HookOutput, { application, mode, cautions }: ModuleState): HookOutput["operations"] {
  if (!application) return operations;
  const prefix = `d8a-${application.name}`;
  return operations.map((operation) => {
    const copy = copyOperation(operation);
    copy.setObjectPrefix(prefix);
    const metadata = copy.object?.metadata;
    if (copy.name !== "" || !isObject(metadata) || !metadata.generateName) return copy;
    const fact = `${describeOperation(copy)}: Deckhouse ignores generateName, and calls the object "${prefix}-"`;
    if (mode.follows("generatedName", fact)) {
      cautions.warn(`${fact}. Give it a name.`);
      copy.name = metadata.name = `${prefix}-`;
    }
    return copy;
  });
}
