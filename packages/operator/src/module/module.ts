import type { ApplicationInstance, Clock, DependencyContainer, Json } from "@hookrig/core";
import { type Hook, jsonLogger } from "@hookrig/core/internal";
import { FakeCluster, type FakeClusterOptions, type ListeningCluster } from "@hookrig/fake-cluster";
import { backdoor } from "@hookrig/fake-cluster/internal";
import type { JqEngine } from "@hookrig/jq";
import { InputError } from "@hookrig/manifests/internal";
import { filterCompiler } from "../hook/filter";
import type { InstalledHook } from "../hook/installed-hook";
import { planHook } from "../hook/plan";
import { MetricStore } from "../metrics/metric-store";
import { type Divergence, Mode } from "../mode/mode";
import { warnOfDivergence } from "../mode/warn-once";
import { Queue } from "../queue/queue";
import type { RunRecord } from "../run/run-record";
import { Runner } from "../run/runner";
import { Monitor } from "../snapshots/monitor";
import { LenientValues } from "../values/lenient-values";
import { StrictValues } from "../values/strict-values";
import type { ValuesSources, ValuesStore, ValuesTarget } from "../values/values-store";
import type { ModuleState, Placement } from "./state";

export interface ModuleOptions {
  name: string | undefined;
  application: ApplicationInstance | undefined;
  strict: boolean;
  sources: ValuesSources;
  crds: FakeClusterOptions["crds"];
  clock: Clock;
  dc: DependencyContainer;
  jq?: JqEngine;
  /** By default, a module with a name or a schema prints each divergence once. */
  onDivergence?: (divergence: Divergence) => void;
}

/** Any number of hooks under one operator, with the cluster, values, metrics, log and queue that they share. */
export class Module {
  readonly cluster: FakeCluster;
  readonly state: ModuleState;
  readonly queue: Queue;
  readonly #hooks: readonly InstalledHook[];
  readonly #runner: Runner;
  readonly #logLines: string[] = [];
  #server: Promise<ListeningCluster> | undefined;

  constructor(hooks: readonly Hook[], options: ModuleOptions) {
    const { name, application, sources, crds, clock } = options;
    const isBare = name === undefined && !application && hooks.every(({ style }) => style === "shell");
    const mode = new Mode(options.strict);
    const placement: Placement = { name, application, mode, operator: isBare ? "shell-operator" : "addon-operator" };
    const planned = hooks.map((port) => ({ port, plan: planHook(port, placement) }));
    refuseSharedNames(planned.map(({ plan }) => plan.name));
    if (isBare) refuseValues(sources);

    this.cluster = new FakeCluster({ crds, clock, kubelet: true, bare: mode.pick({ lenient: true, strict: false }) });
    const state: ModuleState = Object.assign(placement, {
      store: backdoor(this.cluster),
      values: valuesStore(sources, placement),
      metrics: new MetricStore(application ? `${application.namespace}.${application.name}` : name),
      logger: jsonLogger({ clock, write: (line) => this.#logLines.push(line) }),
      dc: options.dc,
      compileFilter: filterCompiler(clock, options.jq),
    });
    this.state = state;
    this.#hooks = planned.map(({ port, plan }) => ({
      port,
      plan,
      monitors: plan.kubernetes.map((binding) => new Monitor(binding, state)),
    }));

    const isDescribed = name ?? sources.schemaPaths.values ?? sources.schemaPaths.configValues;
    this.#runner = new Runner(state, options.onDivergence ?? (isDescribed ? warnOfDivergence : undefined));
    this.queue = new Queue(this.#hooks, state.store, this.#runner);
  }

  /** The latest run of any hook. */
  get lastRun(): RunRecord | undefined {
    return this.#runner.last;
  }

  /** Runs one of the hooks on a fresh listing, in place of all that waits in the queue. */
  runOnce(hook: Hook, binding?: string, signal?: AbortSignal): Promise<void> {
    const installed = this.#hooks.find(({ port }) => port === hook);
    if (!installed) throw new InputError("That hook is not one of this module's.");
    return this.queue.runOnce(installed, binding, signal);
  }

  /** A test's own write; undefined removes. */
  editValues(target: ValuesTarget, segments: string[], value: Json | undefined): void {
    this.state.values.edit(target, segments, value);
    if (target === "configValues") this.queue.settingsChanged();
  }

  /** All that was logged so far, as JSON lines. */
  log(): string {
    return this.#logLines.join("");
  }

  /** Leads to the cluster, which listens from the first call until `close`. */
  async kubeconfig(): Promise<string> {
    this.#server ??= this.state.store.listen();
    return (await this.#server).kubeconfig;
  }

  async close(): Promise<void> {
    this.queue.stop();
    this.#runner.abort();
    const open = this.#server;
    this.#server = undefined;
    await (await open)?.close();
  }
}

function valuesStore(sources: ValuesSources, { mode, application }: Placement): ValuesStore {
  const Values = mode.pick<typeof LenientValues | typeof StrictValues>({
    lenient: LenientValues,
    strict: StrictValues,
  });
  return new Values(sources, mode, application !== undefined);
}

function refuseSharedNames(names: string[]): void {
  const shared = names.find((name, index) => names.indexOf(name) < index);
  if (shared === undefined) return;
  throw new InputError(`Two hooks are called ${JSON.stringify(shared)}. Give each a name of its own.`);
}

function refuseValues({ initial }: ValuesSources): void {
  if (Object.values(initial).every((given) => Object.keys(given).length === 0)) return;
  throw new InputError(
    "shell-operator gives a hook no values. For addon-operator, name the module with moduleName or moduleDir (--module).",
  );
}
