import {
  type ApplicationHookInput,
  type ApplicationInstance,
  type DependencyContainer,
  type HookInput,
  type JsonObject,
  type Logger,
  type MetricOperation,
  type MetricsCollector,
  nopLogger,
  type PatchableValues,
  type PatchCollector,
} from "@hookrig/core";
import {
  jsonLogger,
  RecordingMetricsCollector,
  RecordingPatchCollector,
  ValuesCollector,
} from "@hookrig/core/internal";
import { InputError, parseValues } from "@hookrig/manifests/internal";
import type { Snapshot } from "../snapshots/snapshot";
import { StaticSnapshots } from "../snapshots/static-snapshots";
import { jsonValues, yamlValues } from "../values";
import { applicationInput } from "./application-input";
import { BuiltInputs } from "./built-inputs";
import { checkPart } from "./check-part";
import { completeDependencies, defaultDependencies } from "./dependencies";
import { withSignal } from "./lazy-signal";

export interface LogBuffer {
  /** All that was logged so far, as JSON lines. */
  toString(): string;
}

export interface MetricsRecorder extends MetricsCollector {
  /** Copies of the calls so far, in order. */
  collectedMetrics(): MetricOperation[];
}

/** Assembles a handler's input from real collectors. Every part has a default. */
export class InputBuilder<Metrics extends MetricsCollector = MetricsRecorder> {
  #snapshots = new StaticSnapshots();
  #values: PatchableValues | undefined;
  #configValues: PatchableValues | undefined;
  #recorder = new RecordingPatchCollector();
  #customPatchCollector: PatchCollector | undefined;
  #metrics: MetricsCollector = new RecordingMetricsCollector() satisfies MetricsRecorder;
  #dc = defaultDependencies();
  #logger = nopLogger;
  #logBuffer: LogBuffer | undefined;
  readonly #built = new BuiltInputs();

  constructor();
  constructor(unexpected?: unknown) {
    if (unexpected !== undefined) throw new InputError("new InputBuilder() takes nothing. Use its with… methods.");
  }

  /** Appends items to a binding. Inputs that are already built see them too. */
  withSnapshot(binding: string, ...items: (Snapshot | object)[]): this {
    this.#snapshots.add(binding, ...items);
    return this;
  }

  /** Replaces the snapshots of all bindings. */
  withSnapshots(snapshots: StaticSnapshots): this {
    if (!(snapshots instanceof StaticSnapshots)) {
      throw new InputError("withSnapshots: give a StaticSnapshots. For any other, write {...input, snapshots}.");
    }
    this.#snapshots = snapshots;
    return this.#replaced("snapshots", "withSnapshots");
  }

  withValues(values: PatchableValues): this {
    checkPart(values, "withValues");
    this.#values = values;
    return this.#replaced("values", "withValues");
  }

  withValuesJSON(json: string | Uint8Array): this {
    return this.#seedValues(jsonValues, json, "withValuesJSON");
  }

  withValuesYAML(yaml: string | Uint8Array): this {
    return this.#seedValues(yamlValues, yaml, "withValuesYAML");
  }

  withValuesMap(values: object): this {
    return this.#seedValues(parseValues, values, "withValuesMap");
  }

  withConfigValues(values: PatchableValues): this {
    checkPart(values, "withConfigValues");
    this.#configValues = values;
    return this.#replaced("configValues", "withConfigValues");
  }

  withConfigValuesJSON(json: string | Uint8Array): this {
    return this.#seedConfigValues(jsonValues, json, "withConfigValuesJSON");
  }

  withConfigValuesYAML(yaml: string | Uint8Array): this {
    return this.#seedConfigValues(yamlValues, yaml, "withConfigValuesYAML");
  }

  withConfigValuesMap(values: object): this {
    return this.#seedConfigValues(parseValues, values, "withConfigValuesMap");
  }

  withPatchCollector(collector: PatchCollector): this {
    checkPart(collector, "withPatchCollector");
    this.#customPatchCollector = collector;
    return this.#replaced("patchCollector", "withPatchCollector");
  }

  /** Gives the input a fresh recorder. It has one by default. */
  withRecordingPatchCollector(): this {
    this.#recorder = new RecordingPatchCollector();
    this.#customPatchCollector = undefined;
    return this.#replaced("patchCollector", "withRecordingPatchCollector");
  }

  withMetricsCollector<Custom extends MetricsCollector>(collector: Custom): InputBuilder<Custom> {
    checkPart(collector, "withMetricsCollector");
    this.#metrics = collector;
    return this.#replaced("metricsCollector", "withMetricsCollector") as unknown as InputBuilder<Custom>;
  }

  /** The methods that `dc` lacks keep their defaults. */
  withDependencyContainer(dc: Partial<DependencyContainer>): this {
    this.#dc = completeDependencies(dc);
    return this.#replaced("dc", "withDependencyContainer");
  }

  withLogger(logger: Logger): this {
    checkPart(logger, "withLogger");
    this.#logger = logger;
    this.#logBuffer = undefined;
    return this.#replaced("logger", "withLogger");
  }

  /** Logs at every level into `logBuffer()`. */
  withCapturedLogger(): this {
    const lines: string[] = [];
    this.#logger = jsonLogger({ write: (line) => lines.push(line) });
    this.#logBuffer = { toString: () => lines.join("") };
    return this.#replaced("logger", "withCapturedLogger");
  }

  /** Building twice gives the same collectors. */
  build(): HookInput {
    return this.#built.add(withSignal(this.#parts()));
  }

  /** An application's input: the config values are its read-only `settings`, and operations get its namespace. */
  buildApplication(instance: ApplicationInstance): ApplicationHookInput {
    return this.#built.add(withSignal(applicationInput(this.#parts(), instance)));
  }

  snapshots(): StaticSnapshots {
    return this.#snapshots;
  }

  values(): PatchableValues {
    this.#values ??= new ValuesCollector({});
    return this.#values;
  }

  configValues(): PatchableValues {
    this.#configValues ??= new ValuesCollector({}, "configValues");
    return this.#configValues;
  }

  /** Undefined after `withPatchCollector`. */
  recordingPatchCollector(): RecordingPatchCollector | undefined {
    return this.#customPatchCollector ? undefined : this.#recorder;
  }

  /** The default one has `collectedMetrics()`. */
  metricsCollector(): Metrics {
    return this.#metrics as Metrics;
  }

  /** Undefined without `withCapturedLogger`. */
  logBuffer(): LogBuffer | undefined {
    return this.#logBuffer;
  }

  #parts(): Omit<HookInput, "signal"> {
    return {
      snapshots: this.#snapshots,
      values: this.values(),
      configValues: this.configValues(),
      patchCollector: this.#customPatchCollector ?? this.#recorder,
      metricsCollector: this.#metrics,
      dc: this.#dc,
      logger: this.#logger,
      bindingContexts: [],
    };
  }

  #seedValues<Given>(read: (given: Given, call: string) => JsonObject, given: Given, call: string): this {
    this.#values = new ValuesCollector(read(given, call));
    return this.#replaced("values", call);
  }

  #seedConfigValues<Given>(read: (given: Given, call: string) => JsonObject, given: Given, call: string): this {
    this.#configValues = new ValuesCollector(read(given, call), "configValues");
    return this.#replaced("configValues", call);
  }

  #replaced(member: keyof HookInput, call: string): this {
    this.#built.outdate(member, call);
    return this;
  }
}
