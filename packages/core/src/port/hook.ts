import type { Json, JsonObject } from "@hookrig/manifests";
import type { Mounts } from "@hookrig/manifests/internal";
import type { HookConfig } from "../contracts/config";
import type { DependencyContainer } from "../contracts/dependencies";
import type { ApplicationInstance, BindingContext } from "../contracts/hook";
import type { Logger } from "../contracts/logger";
import type { MetricOperation } from "../contracts/metrics";
import type { RecordedPatch } from "../contracts/patches";
import type { HookAnswer } from "../contracts/reviews";
import type { Snapshots } from "../contracts/snapshots";

export type OperatorName = "shell-operator" | "addon-operator";
/** The product that runs a module. */
export type Platform = "addon-operator" | "deckhouse";
export type HookStyle = "typescript" | "shell" | "batch";
export type ValuesTarget = "values" | "configValues";

/** The port: all that an operator knows of a hook, in whatever language it is written. */
export interface Hook {
  style: HookStyle;
  /** Not checked yet. */
  config: HookConfig;
  mounts?: Mounts;
  /** What that operator calls the hook, as in the `hook` label of its metrics. */
  name(operator: OperatorName, moduleName?: string): string;
  /** One run. A failure of the hook is in the outcome, and is no rejection. */
  run(call: HookCall): Promise<HookOutcome>;
}

/** All that goes into one run. A hook changes none of it. */
export interface HookCall {
  /** Like `signal`, it is made only for a hook that looks at it. */
  contexts(): BindingContext[];
  /** The names of the hook's kubernetes bindings, each of which has a snapshot, though the contexts may lack it. */
  bindings: readonly string[];
  values: JsonObject;
  configValues: JsonObject;
  operator: OperatorName;
  moduleName: string | undefined;
  /** The module's folder, if the rig was given one. */
  moduleDir?: string | undefined;
  application: ApplicationInstance | undefined;
  dc: DependencyContainer;
  /** An operator of an older release gives none. */
  endpoints?: { inCluster(): Promise<PodAccess> };
  logger: Logger;
  signal(): AbortSignal;
  /** A rig that must give production's verdict makes this call. */
  strict?: boolean;
  /** Replaces the snapshots of the contexts, where a rig does not give what production would. */
  snapshots?: Snapshots;
  /** Hears of each path that the hook reads; undefined stands for all of them. */
  onRead?(target: ValuesTarget, path: string | undefined): void;
}

/** What a Pod knows of its cluster. */
export interface PodAccess {
  /** Such as `https://127.0.0.1:40123`. */
  url: string;
  /** The PEM text of `ca.crt`. */
  certificateAuthority: string;
  token: string;
  /** That of the service account. */
  namespace: string;
  /** For the same server and identity. */
  kubeconfig: string;
}

export interface HookOutcome {
  /** After an error, what the hook had asked for until then. */
  output: HookOutput;
  error?: Error;
  /** To a review. */
  answer?: HookAnswer;
  /** The hook succeeded, but the operator cannot read one of its files: the run fails and nothing is applied. */
  refusal?: { stage: "values" | "cluster" | "metrics" | "review"; message: string };
  /** Reasons to think that the deployed hook would not do what this run did. */
  doubts?: string[];
}

/** All that one run of a hook asks for. */
export interface HookOutput {
  values: RawValuesPatch[];
  configValues: RawValuesPatch[];
  /** A create whose object is text that does not parse has that text as its `patch`, and fails in its turn. */
  operations: RecordedPatch[];
  metrics: MetricOperation[];
}

/** A step of a values patch as a hook wrote it, so `op` may be one that the operator refuses. */
export interface RawValuesPatch {
  op: string;
  path: string;
  value?: Json;
}

export function emptyOutput(): HookOutput {
  return { values: [], configValues: [], operations: [], metrics: [] };
}
