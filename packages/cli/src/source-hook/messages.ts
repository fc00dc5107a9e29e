// What the command and a hook's process say to each other.
import type { HookConfig, Json, JsonObject } from "@hookrig/core";
import type { Hook, HookCall, HookOutcome, LogLevel, OperatorName, ValuesTarget } from "@hookrig/core/internal";
import type { SentError } from "./sent-error";

/** A hook's module and all that it imports, as the text of one function. */
export interface Bundle {
  entry: string;
  code: string;
  sourceMap: string;
  /** For each file whose first line was lengthened, by how much. */
  shifts: Record<string, number>;
  /** Test code, or what is not installed. */
  importsWhatBuildMayRefuse: boolean;
}

export interface FileReads {
  /** The folders of the user's sources that asked where they are. */
  places: string[];
  /** What was read by an absolute path after that. */
  paths: string[];
}

/** The members of a call that are data. */
export type SentCall = Omit<
  HookCall,
  "contexts" | "snapshots" | "dc" | "endpoints" | "logger" | "signal" | "onRead"
> & {
  contexts: ReturnType<HookCall["contexts"]>;
  snapshots: Map<string, Json[]> | undefined;
  now: Date;
};

export interface Job {
  /** Absent if it is that of the job before. */
  bundle: Bundle | undefined;
  env: NodeJS.ProcessEnv;
  cwd: string;
  /** Without one, the job is to describe the hook. */
  call: SentCall | undefined;
}

export interface Description extends Pick<Hook, "style" | "mounts"> {
  config: HookConfig;
  names: Record<OperatorName | "global", string>;
}

export interface JobResult {
  description?: Description;
  outcome?: Omit<HookOutcome, "error">;
  reads?: [ValuesTarget, string | undefined][];
  fileReads?: FileReads;
  error?: SentError;
  /** The module neither loaded nor threw. */
  isUnfinished?: boolean;
}

export type ClientMethod = "get" | "list" | "create" | "update" | "apply" | "patch" | "delete";

/** What a hook's dependencies ask of the rig's. */
export type Question =
  | { ask: "client"; method: ClientMethod; args: string }
  | { ask: "watch"; watch: number; query: string }
  | { ask: "event" | "unwatch"; watch: number }
  | { ask: "kubeconfig" | "inCluster" }
  /** Is answered after each event that is ready. */
  | { ask: "flush" };

export type ToChild =
  | { type: "job"; job: Job }
  | { type: "answer"; id: number; value?: unknown; error?: SentError }
  | { type: "abort"; reason: SentError };

export type FromChild =
  | { type: "started" }
  | { type: "question"; id: number; question: Question }
  | { type: "slept"; ms: number }
  | { type: "log"; level: LogLevel; line: string }
  | { type: "done"; result: JobResult; isAsNew: boolean; mayHaveChildren: boolean };

export interface LogLine extends JsonObject {
  logger: string;
  msg: string;
}
