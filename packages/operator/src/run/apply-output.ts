import { copyOperation, type HookOutput } from "@hookrig/core/internal";
import { deepEqual } from "@hookrig/manifests/internal";
import { checkOperations } from "../cluster/check-operations";
import { replayOperations } from "../cluster/replay";
import type { World } from "../world";

type Step = keyof HookOutput;

const STEPS: Record<Step, { label: string; apply(output: HookOutput, world: World): void | Promise<void> }> = {
  values: { label: "values", apply: (output, { values }) => values.apply("values", output.values) },
  configValues: {
    label: "config values",
    apply: (output, { values }) => values.apply("configValues", output.configValues),
  },
  operations: { label: "cluster operations", apply: (output, world) => replayOperations(named(output, world), world) },
  metrics: { label: "metrics", apply: (output, { metrics }) => metrics.apply(output.metrics) },
};

const ORDERS = {
  lenient: ["values", "configValues", "operations", "metrics"],
  "addon-operator": ["metrics", "operations", "configValues", "values"],
  "shell-operator": ["operations", "metrics", "configValues", "values"],
} satisfies Record<string, Step[]>;

/** Applies what a successful hook asked for. The first failure ends it, and nothing is undone. */
export async function applyOutput(output: HookOutput, world: World): Promise<void> {
  const { mode, plan, values } = world;
  checkOperations(output.operations, mode);
  const production: Step[] = ORDERS[plan.operator];
  const order = mode.pick<Step[]>({ lenient: ORDERS.lenient, strict: production });
  const before = { values: values.read("values"), configValues: values.read("configValues") };
  for (const step of order) {
    if (output[step].length === 0) continue;
    try {
      await STEPS[step].apply(output, world);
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
}

function describeSteps(steps: Step[]): string {
  const labels = steps.map((step) => STEPS[step].label);
  return labels.sort().join(" and ") || "nothing";
}

/** After a handler's error production applies nothing; the Go toolkit applies the values. */
export function applyAfterError(output: HookOutput, { mode, values }: World): void {
  const targets = (["values", "configValues"] as const).filter((target) => output[target].length > 0);
  for (const target of mode.pick({ lenient: targets, strict: [] })) {
    const before = values.read(target);
    mode.unnoted(() => values.apply(target, output[target]));
    if (!deepEqual(before, values.read(target)))
      mode.note("valuesAfterError", `the handler threw, yet its ${STEPS[target].label} were applied`);
  }
}

/** Deckhouse prefixes every name that an application's hook writes to. */
function named({ operations }: HookOutput, { plan }: World): HookOutput["operations"] {
  if (!plan.application) return operations;
  const copies = operations.map(copyOperation);
  for (const copy of copies) copy.setObjectPrefix(`d8a-${plan.application.name}`);
  return copies;
}
