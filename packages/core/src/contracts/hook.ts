import type { Json, JsonObject, KubeObject } from "@hookrig/manifests";
import type { WatchEventName } from "./config";
import type { ApplicationDependencyContainer, DependencyContainer } from "./dependencies";
import type { Logger } from "./logger";
import type { MetricsCollector } from "./metrics";
import type { NamespacedPatchCollector, PatchCollector } from "./patches";
import type { Snapshots } from "./snapshots";
import type { PatchableValues, ReadableValues } from "./values";

/** One object of a binding, as the operator sends it. */
export interface SnapshotItem {
  object?: KubeObject;
  filterResult?: Json;
}

/** Why the hook runs, in the operator's form. */
export interface BindingContext extends SnapshotItem {
  binding: string;
  type?: "Synchronization" | "Event" | "Schedule" | "Group" | "Validating" | "Mutating" | "Conversion";
  groupName?: string;
  watchEvent?: WatchEventName;
  objects?: SnapshotItem[];
  snapshots?: Record<string, SnapshotItem[]>;
  /** For a webhook. */
  review?: { request: JsonObject };
  fromVersion?: string;
  toVersion?: string;
}

interface CommonInput {
  snapshots: Snapshots;
  values: PatchableValues;
  metricsCollector: MetricsCollector;
  logger: Logger;
  signal: AbortSignal;
  bindingContexts: BindingContext[];
}

export interface HookInput extends CommonInput {
  configValues: PatchableValues;
  patchCollector: PatchCollector;
  dc: DependencyContainer;
}

export interface ApplicationInstance {
  name: string;
  namespace: string;
}

export interface ApplicationHookInput extends CommonInput {
  instance: ApplicationInstance;
  settings: ReadableValues;
  patchCollector: NamespacedPatchCollector;
  dc: ApplicationDependencyContainer;
}

/** A hook's handler. It fails by throwing. */
export type HookFunc<Input = HookInput> = (input: Input) => void | Promise<void>;
export type ApplicationHookFunc = HookFunc<ApplicationHookInput>;
