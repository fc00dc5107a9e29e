import type {
  AdmissionRequest,
  AdmissionResponse,
  ApplicationHookFunc,
  ConversionRequest,
  ConversionResponse,
  HookConfig,
  HookFunc,
  Json,
  KubeObject,
  KubernetesClient,
  Logger,
  MetricOperation,
  RecordedPatch,
  Review,
  ReviewAnswer,
  Snapshots,
  ValueResult,
} from "@hookrig/core";
import { copyOperation, getPath, type Hook, hookOf, pathSegments, type ValuesTarget } from "@hookrig/core/internal";
import type { ClusterState, FakeCluster } from "@hookrig/fake-cluster";
import { brand, clone, InputError, parseDocument, toJson } from "@hookrig/manifests/internal";
import {
  type Change,
  type Divergence,
  type MetricSeries,
  MODULE,
  type Module,
  type Run,
  type RunRecord,
} from "@hookrig/operator/internal";
import { assemble } from "./assemble";
import type { RigDependencyContainer } from "./dependencies";
import type { AnyRigOptions, ApplicationRigOptions, RigOptions, ValuesInput } from "./options";
import { checkRunOptions, type RunOptions, readSettleOptions, type SettleOptions } from "./run-options";

// Node 20 gives Jest's realm no Symbol.asyncDispose; compilers then fall back on this registered symbol.
const asyncDispose: typeof Symbol.asyncDispose = Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose");

/** A rig: a module of one hook, with a fake cluster and values of its own. */
export class HookExecutionConfig implements AsyncDisposable {
  static {
    brand(HookExecutionConfig, "HookExecutionConfig");
    Object.defineProperty(HookExecutionConfig.prototype, asyncDispose, { value: HookExecutionConfig.prototype.close });
    Object.defineProperty(HookExecutionConfig.prototype, MODULE, {
      get(this: HookExecutionConfig) {
        return this.#module;
      },
    });
  }
  declare [Symbol.asyncDispose]: () => Promise<void>;

  readonly cluster: FakeCluster;
  readonly #hook: Hook;
  readonly #module: Module;
  readonly #dc: RigDependencyContainer;
  #inFlight = false;
  #closed = false;

  constructor(config: HookConfig, handler: HookFunc, options?: RigOptions & { application?: undefined });
  constructor(config: HookConfig, handler: ApplicationHookFunc, options: ApplicationRigOptions);
  constructor(config: HookConfig, handler: HookFunc | ApplicationHookFunc, options: AnyRigOptions = {}) {
    if (typeof handler !== "function")
      throw new InputError("The second argument must be the hook's handler, a function.");
    this.#hook = hookOf(config, handler);
    const { module, dc } = assemble([this.#hook], options);
    this.#module = module;
    this.#dc = dc;
    this.cluster = module.cluster;
  }

  /** Replaces all objects. If any is refused, the old state stays whole. */
  kubeStateSet(state: ClusterState, ...none: never[]): void {
    this.#idle().changeFixtures(() => this.cluster.replace(oneState(state, none, "kubeStateSet")));
  }

  addKubeObject(state: ClusterState, ...none: never[]): void {
    this.#idle().changeFixtures(() => this.cluster.seed(oneState(state, none, "addKubeObject")));
  }

  kubernetesResource<T = KubeObject>(kind: string, namespace: string, name: string): T | undefined {
    const { cluster } = this.#idle();
    if (name === undefined) {
      throw new InputError(
        "kubernetesResource takes a kind, a namespace and a name. For a cluster-scoped kind, use kubernetesGlobalResource.",
      );
    }
    return cluster.get<T>({ kind, namespace, name });
  }

  kubernetesGlobalResource<T = KubeObject>(kind: string, name: string, ...none: never[]): T | undefined {
    const { cluster } = this.#idle();
    if (none.length > 0) {
      throw new InputError(
        "kubernetesGlobalResource takes a kind and a name. For a namespaced kind, use kubernetesResource.",
      );
    }
    return cluster.get<T>({ kind, name });
  }

  kubeClient(): KubernetesClient {
    return this.cluster.client;
  }

  registerCRD(group: string, version: string, kind: string, namespaced: boolean): void {
    this.#idle().cluster.registerCRD({ group, version, kind, namespaced });
  }

  valuesGet(path: string): ValueResult {
    return this.#read("values", path);
  }

  valuesSet(path: string, value: unknown): void {
    this.#edit("values", path, toJson(value, `valuesSet("${path}")`));
  }

  valuesSetFromYaml(path: string, yaml: string | Uint8Array): void {
    this.#edit("values", path, parseDocument(yaml, { source: `valuesSetFromYaml("${path}")` }) ?? null);
  }

  valuesDelete(path: string): void {
    this.#edit("values", path, undefined);
  }

  valuesJSON(): string {
    return this.valuesGet("@this").raw();
  }

  configValuesGet(path: string): ValueResult {
    return this.#read("configValues", path);
  }

  configValuesSet(path: string, value: unknown): void {
    this.#edit("configValues", path, toJson(value, `configValuesSet("${path}")`));
  }

  configValuesSetFromYaml(path: string, yaml: string | Uint8Array): void {
    this.#edit("configValues", path, parseDocument(yaml, { source: `configValuesSetFromYaml("${path}")` }) ?? null);
  }

  configValuesDelete(path: string): void {
    this.#edit("configValues", path, undefined);
  }

  configValuesJSON(): string {
    return this.configValuesGet("@this").raw();
  }

  /** Lists afresh and runs the hook once. What the handler throws is `hookError()`; any other failure rejects. */
  async runHook(options: RunOptions = {}): Promise<void> {
    checkRunOptions(options);
    await this.#fly((module) => module.runOnce(this.#hook, options.binding, options.signal));
  }

  /** Registers any webhooks; then onStartup, Synchronization, beforeHelm and afterHelm, then `settle()`. */
  async start(options: SettleOptions = {}): Promise<Run[]> {
    return summaries(await this.#fly((module) => module.start(...readSettleOptions(options))));
  }

  /** Runs the hook for each pending event, its own included, until all is quiet. */
  async settle(options: SettleOptions = {}): Promise<Run[]> {
    return summaries(await this.#fly(({ queue }) => queue.settle(...readSettleOptions(options))));
  }

  /**
   * Sends an AdmissionReview to the binding of that name, or a ConversionReview for the CRD of that name, and gives the
   * operator's answer. No rule or selector is asked, and a run may be in flight.
   */
  review(name: string, review: Review<ConversionRequest>): Promise<ReviewAnswer<ConversionResponse>>;
  review(name: string, review: Review<AdmissionRequest>): Promise<ReviewAnswer<AdmissionResponse>>;
  review(name: string, review: unknown): Promise<object> {
    return this.#module.review(name, review);
  }

  /** What the handler threw in the last run. If that run rejected, this throws its error. */
  hookError(): Error | undefined {
    const run = this.#lastRun();
    if (run.failure) throw run.failure;
    this.#module.doubts.beforeVerdict();
    return run.seeError();
  }

  snapshots(): Snapshots {
    return this.#lastRun().snapshots();
  }

  patchedOperations(): RecordedPatch[] {
    return this.#lastRun().output.operations.map(copyOperation);
  }

  /** `patchedOperations()`, under its other Go name. */
  patchOperations(): RecordedPatch[] {
    return this.patchedOperations();
  }

  collectedMetrics(): MetricOperation[] {
    return clone(this.#lastRun().output.metrics);
  }

  /** What the last run changed in values and cluster; empty if nothing. `formatChanges` prints it. */
  changes(): Change[] {
    return this.#lastRun().changes();
  }

  /** What production would have done otherwise in the last run. Always empty in strict mode. */
  divergences(): Divergence[] {
    return clone(this.#lastRun().divergences);
  }

  /** The series that all runs so far have left. */
  metrics(): MetricSeries[] {
    return this.#idle().state.metrics.series();
  }

  /** The least Roles and ClusterRole that allow all that the operator and the hook have asked of the cluster so far. */
  requiredRole(): KubeObject[] {
    return this.#idle().state.account.requiredRole();
  }

  logger(): Logger {
    return this.#idle().state.logger;
  }

  /** All that was logged so far, as JSON lines. */
  loggerOutput(): string {
    return this.#idle().log();
  }

  dependencyContainer(): RigDependencyContainer {
    this.#idle();
    return this.#dc;
  }

  /** Aborts a run in flight and stops the server behind `getClientConfig()`. The results stay readable. */
  async close(): Promise<void> {
    this.#closed = true;
    await this.#module.close();
  }

  #idle(): Module {
    if (this.#inFlight)
      throw new InputError("A run is in flight. Is an await missing before runHook(), start() or settle()?");
    return this.#module;
  }

  #lastRun(): RunRecord {
    const last = this.#idle().lastRun;
    if (!last && this.#module.webhooks?.missed.needsReview)
      throw new InputError("The hook has not been asked yet. After start(), write what it matches, or call review().");
    if (!last)
      throw new InputError(
        "The hook has not run yet. Await runHook() first, or start() if a binding runs it at start-up.",
      );
    return last;
  }

  async #fly<T>(work: (module: Module) => Promise<T>): Promise<T> {
    const module = this.#idle();
    if (this.#closed) throw new InputError("The rig is closed. Make a new one to run the hook again.");
    this.#inFlight = true;
    try {
      return await work(module);
    } finally {
      this.#inFlight = false;
    }
  }

  #read(target: ValuesTarget, path: string): ValueResult {
    const { state, doubts } = this.#idle();
    const result = getPath(state.values.read(target), path);
    if (!result.exists()) doubts.ofMissingValue(target, path);
    return result;
  }

  #edit(target: ValuesTarget, path: string, value: Json | undefined): void {
    this.#idle().editValues(target, pathSegments(path), value);
  }
}

/** A rig with initial values and config values, as in Deckhouse's tests. */
export function hookExecutionConfigInit(
  config: HookConfig,
  handler: HookFunc,
  initialValues?: ValuesInput,
  initialConfigValues?: ValuesInput,
): HookExecutionConfig {
  return new HookExecutionConfig(config, handler, { initialValues, initialConfigValues });
}

function summaries(records: RunRecord[]): Run[] {
  return records.map((record) => record.summary());
}

function oneState(state: ClusterState, others: unknown[], method: string): ClusterState {
  if (others.length === 0) return state;
  throw new InputError(`${method} takes one state. Put several in an array.`);
}
