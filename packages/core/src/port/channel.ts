import type { Json, JsonObject } from "@hookrig/manifests";
import type { ApplicationInstance } from "../contracts/hook";
import type { MetricOperation } from "../contracts/metrics";
import type { RecordedPatch } from "../contracts/patches";

/** A step of a values patch as a hook wrote it, so `op` may be one that the operator refuses. */
export interface RawValuesPatch {
  op: string;
  path: string;
  value?: Json;
}

/** All that one run of a hook asks for. */
export interface HookOutput {
  values: RawValuesPatch[];
  configValues: RawValuesPatch[];
  /** A create whose object is text that does not parse has that text as its `patch`, and fails in its turn. */
  operations: RecordedPatch[];
  metrics: MetricOperation[];
}

/** How an executable hook trades whole files with a rig, past the collectors, which would tidy them. */
export interface RigChannel {
  operator: "shell-operator" | "addon-operator";
  moduleName: string | undefined;
  application: ApplicationInstance | undefined;
  /** The content of the two values files. Not to be changed. */
  documents(): { values: JsonObject; configValues: JsonObject };
  /** Leads to the rig's cluster. An application's input has no other way there. */
  kubeconfig?(): Promise<string>;
  deliver(output: HookOutput): void;
  /** The hook succeeded, but the operator cannot read one of its files: the run fails and nothing is applied. */
  refuse(stage: "values" | "cluster" | "metrics", message: string): void;
}

export const RIG_CHANNEL: unique symbol = Symbol.for("hookrig.channel");

/** Absent where the input does not come from a rig. */
export function channelOf(input: object): RigChannel | undefined {
  return (input as { [RIG_CHANNEL]?: RigChannel })[RIG_CHANNEL];
}
