import type { ApplicationInstance, Clock, DependencyContainer, Json, JsonObject } from "@hookrig/core";
import { type Hook, jsonLogger } from "@hookrig/core/internal";
import { FakeCluster, type FakeClusterOptions } from "@hookrig/fake-cluster";
import type { JqEngine } from "@hookrig/jq";
import { InputError } from "@hookrig/manifests/internal";
import { filterCompiler } from "../hook/filter";
import type { InstalledHook } from "../hook/installed-hook";
import { planHook } from "../hook/plan";
import { namedTriggers, usualTriggers } from "../hook/triggers";
import { MetricStore } from "../metrics/metric-store";
import { type CautionListener, Cautions } from "../mode/cautions";
import { type Divergence, Mode, warnOfDivergence } from "../mode/mode";
import { Queue } from "../queue/queue";
import { Account } from "../roles/account";
import type { RunRecord } from "../run/run-record";
import { Runner } from "../run/runner";
import { Monitor } from "../snapshots/monitor";
import { LenientValues } from "../values/lenient-values";
import { StrictValues } from "../values/strict-values";
import type { ValuesSources, ValuesStore, ValuesTarget } from "../values/values-store";
import { type FailedReview, ReviewRunner } from "../webhooks/review-runner";
import { Webhooks } from "../webhooks/webhooks";
import { checkSources } from "./check-sources";
import { Doubts } from "./doubts";
import { Endpoints } from "./endpoints";
import type { ModuleState } from "./state";

export interface ModuleOptions {
  name: string | undefined;
  folder?: string | undefined;
  application: ApplicationInstance | undefined;
  strict: boolean;
  sources: ValuesSources;
  crds: FakeClusterOptions["crds"];
  clock: Clock;
  dc: DependencyContainer;
  jq?: JqEngine;
  /** By default, a module with a name or a schema prints each divergence once. */
  onDivergence?: (divergence: Divergence) => void;
  serverDefaults?: boolean | undefined;
  systemObjects?: boolean | undefined;
  /** As `namespace/name`. Without one, the operator is an administrator. */
  serviceAccount?: string | undefined;
  /** With one, fixtures are looked over in the default mode too. */
  onCaution?: CautionListener | undefined;
  /** A single run leaves out the Synchronization of a binding that is there for its snapshot alone. */
  omitsIdleBindings?: boolean | undefined;
}

/** Any number of hooks under one operator, with the cluster, values, metrics, log and queue that they share. */
export class Module {
  readonly cluster: FakeCluster;
  readonly state: ModuleState;
  readonly queue: Queue;
  readonly doubts: Doubts;
  /** Undefined if no hook has such a binding. */
  readonly webhooks: Webhooks | undefined;
  readonly #hooks: InstalledHook[] = [];
  readonly #runner: Runner;
  readonly #omitsIdleBindings: boolean;
  readonly #logLines: string[] = [];

  constructor(hooks: readonly Hook[], options: ModuleOptions) {
    const { name, application, sources, crds, clock, serverDefaults, systemObjects } = options;
    const isBare = name === undefined && !application && hooks.every(({ style }) => style === "shell");
    const mode = new Mode(options.strict);
    const operator = isBare ? "shell-operator" : "addon-operator";

    const bare = mode.pick({ lenient: true, strict: false });
    this.cluster = new FakeCluster({ crds, clock, kubelet: true, bare, serverDefaults, systemObjects });
    const account = new Account(this.cluster, options.serviceAccount);
    const { store } = account;
    this.state = {
      name,
      folder: options.folder,
      application,
      mode,
      operator,
      cautions: new Cautions(options.onCaution),
      account,
      store,
      endpoints: new Endpoints(account),
      values: valuesStore(sources, mode, application !== undefined),
      metrics: new MetricStore(application ? `${application.namespace}.${application.name}` : name),
      logger: jsonLogger({ clock, write: (line) => this.#logLines.push(line) }),
      dc: options.dc,
      compileFilter: filterCompiler(clock, options.jq, sources.platform),
    };
    for (const hook of hooks) this.#install(hook);
    checkSources(sources, this.state);
    if (!options.strict) store.waivePolicies((message) => mode.note("refusedByPolicy", message));
    if (options.strict || options.onCaution) store.onDoubtfulFixture((message) => this.state.cautions.doubt(message));
    store.onUnservedWebhook((message) => this.state.cautions.warn(message));

    const isDescribed = name ?? sources.schemaPaths.values ?? sources.schemaPaths.configValues;
    this.#runner = new Runner(this.state, options.onDivergence ?? (isDescribed ? warnOfDivergence : undefined));
    this.queue = new Queue(this.#hooks, this.state.store, this.#runner, options.strict);
    this.doubts = new Doubts(this.state, this.queue, this.#runner);
    this.#omitsIdleBindings = options.omitsIdleBindings ?? false;
    if (this.#hooks.some(({ plan }) => plan.webhooks)) {
      const reviews = new ReviewRunner(this.state, this.queue, this.#runner);
      this.webhooks = new Webhooks(this.#hooks, this.state, reviews, account.namespace);
    }
  }

  /** The latest run of any hook. */
  get lastRun(): RunRecord | undefined {
    return this.#runner.last;
  }

  /** As the operator starts: it registers its webhooks, and then works through its queue. */
  async start(maxRuns: number, merge = false): Promise<RunRecord[]> {
    if (this.webhooks) {
      this.queue.stop();
      await this.webhooks.start(this.cluster).catch((error: unknown) => {
        this.#runner.noteFailure(error);
        throw error;
      });
    }
    return this.queue.start(maxRuns, merge);
  }

  /** Gives the review that the operator answers with. */
  async review(name: string, review: unknown): Promise<JsonObject> {
    if (this.webhooks) return this.webhooks.review(name, review);
    throw new InputError(
      "review needs a hook with kubernetesValidating, kubernetesMutating or kubernetesCustomResourceConversion. To try a policy, write through kubeClient().",
    );
  }

  /** The reviews that failed since the last call. */
  takeFailedReviews(): FailedReview[] {
    return this.webhooks?.takeFailures() ?? [];
  }

  /** Sets or adds fixtures, and keeps what the operator has registered. */
  changeFixtures(change: () => void): void {
    if (this.webhooks) this.webhooks.registration.outlive(change);
    else change();
  }

  /** Runs one of the hooks on a fresh listing, in place of all that waits in the queue. */
  runOnce(hook: Hook, binding?: string, signal?: AbortSignal): Promise<void> {
    const installed = this.#hooks.find(({ port }) => port === hook);
    if (!installed) throw new InputError("That hook is not one of this module's.");
    const { plan } = installed;
    const triggers =
      binding === undefined ? usualTriggers(plan, this.#omitsIdleBindings) : namedTriggers(plan, binding);
    this.doubts.beforeSingleRun(plan, triggers, binding !== undefined);
    return this.queue.runOnce(installed, triggers, signal);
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

  async close(): Promise<void> {
    this.doubts.atClose();
    if (this.webhooks) this.doubts.ofWebhooksAtClose(this.webhooks);
    this.queue.stop();
    this.#runner.abort();
    if (this.webhooks) await this.webhooks.close();
    await this.state.endpoints.close();
  }

  #install(port: Hook): void {
    const plan = planHook(port, this.state);
    if (this.#hooks.some((other) => other.plan.name === plan.name))
      throw new InputError(`Two hooks are called ${JSON.stringify(plan.name)}. Give each a name of its own.`);
    const monitors: Monitor[] = [];
    for (const binding of plan.kubernetes) monitors.push(new Monitor(binding, this.state));
    this.#hooks.push({ port, plan, monitors });
  }
}

function valuesStore(sources: ValuesSources, mode: Mode, isApplication: boolean): ValuesStore {
  const Values = mode.pick<typeof LenientValues | typeof StrictValues>({
    lenient: LenientValues,
    strict: StrictValues,
  });
  return new Values(sources, mode, isApplication);
}
