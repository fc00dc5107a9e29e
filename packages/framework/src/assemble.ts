import { type Clock, FakeClock, type HookConfig } from "@hookrig/core";
import { jsonLogger } from "@hookrig/core/internal";
import { FakeCluster } from "@hookrig/fake-cluster";
import { backdoor } from "@hookrig/fake-cluster/internal";
import { InputError } from "@hookrig/manifests/internal";
import {
  type AnyHookFunc,
  filterCompiler,
  LenientValues,
  Lifecycle,
  MetricStore,
  Mode,
  planHook,
  Runner,
  StrictValues,
  type World,
  warnOnce,
} from "@hookrig/operator/internal";
import { type RigDependencyContainer, rigDependencies } from "./dependencies";
import { type AnyRigOptions, checkOptions } from "./options";
import { readModule } from "./read-module";

export interface Parts {
  cluster: FakeCluster;
  world: World;
  runner: Runner;
  lifecycle: Lifecycle;
  dc: RigDependencyContainer;
  logLines: string[];
  close(): Promise<void>;
}

/** Wires up one rig. */
export function assemble(config: HookConfig, handler: AnyHookFunc, options: AnyRigOptions): Parts {
  if (typeof handler !== "function")
    throw new InputError("The second argument must be the hook's handler, a function.");
  checkOptions(options);
  const mode = new Mode(options.strict ?? false);
  const { name: moduleName, crdFolder, sources } = readModule(options);
  const application = options.application && { ...options.application };
  const plan = planHook(config, { mode, moduleName, application });
  if (
    plan.operator === "shell-operator" &&
    Object.values(sources.initial).some((given) => Object.keys(given).length > 0)
  ) {
    throw new InputError(
      "shell-operator gives a hook no values. For addon-operator, name the module with moduleName or moduleDir (--module).",
    );
  }

  const time: { clock: Clock } = { clock: options.clock ?? new FakeClock() };
  const clock: Clock = { now: () => time.clock.now(), sleep: (ms) => time.clock.sleep(ms) };
  const crds = [...(crdFolder ? [crdFolder] : []), ...(options.crds ?? [])];
  const cluster = new FakeCluster({ crds, clock, kubelet: true, bare: mode.pick({ lenient: true, strict: false }) });
  const store = backdoor(cluster);

  const logLines: string[] = [];
  const Values = mode.pick<typeof LenientValues | typeof StrictValues>({
    lenient: LenientValues,
    strict: StrictValues,
  });
  const world: World = {
    plan,
    mode,
    moduleName,
    store,
    values: new Values(sources, mode, application !== undefined),
    metrics: new MetricStore(plan.name, application ? `${application.namespace}.${application.name}` : moduleName),
    logger: jsonLogger({ clock, write: (line) => logLines.push(line) }),
    compileFilter: filterCompiler(clock, options.jq),
  };

  let server: ReturnType<typeof store.listen> | undefined;
  const kubeconfig = async () => {
    server ??= store.listen();
    return (await server).kubeconfig;
  };
  const dc = rigDependencies({ time, client: () => cluster.client, kubeconfig });
  const isDescribed = moduleName ?? sources.schemaPaths.values ?? sources.schemaPaths.configValues;
  const runner = new Runner(world, {
    handler,
    dc,
    onDivergence: options.onDivergence ?? (isDescribed ? warnOnce : undefined),
  });
  const lifecycle = new Lifecycle(world, runner);

  async function close() {
    lifecycle.stop();
    runner.abort();
    const open = server;
    server = undefined;
    await (await open)?.close();
  }
  return { cluster, world, runner, lifecycle, dc, logLines, close };
}
