import type { ChildProcess } from "node:child_process";
import type { Socket } from "node:net";
import { StringDecoder } from "node:string_decoder";
import { isDeepStrictEqual } from "node:util";
import {
  type CallOptions,
  type ClusterAccess,
  MAX_OUTPUT_SIZE,
  type Scratch,
  type Started,
  startNodeWithMounts,
  startProcess,
  surroundingsOf,
  withScratch,
} from "@hookrig/executable/internal";
import { afterRealTime } from "@hookrig/manifests/internal";
import type { Io } from "../io";
import { openChannel } from "./channel";
import { KeptFolders } from "./kept-folders";
import type { Bundle, FromChild, Job, JobResult, ToChild } from "./messages";
import { programPath } from "./program";
import { twoTurns } from "./two-turns";

/** The first lets a bundle's `import()` be answered; the second keeps Node from remarking on that. */
const NODE_FLAGS = ["--experimental-vm-modules", "--disable-warning=ExperimentalWarning"];
const START_TIMEOUT_MS = 60_000;

export type Output = Pick<Io, "out" | "err">;
/** The job's result, or the rest of a sentence on why there is none. */
export type Ending = JobResult | { stopped: string };
export type Request = Extract<FromChild, { type: "question" | "log" | "slept" }>;

interface Setting {
  /** Node reads some variables only as it starts, and a process keeps its mounts. */
  options: Pick<CallOptions, "env" | "mounts">;
  cluster: ClusterAccess;
  output: Output;
}

/** A Node process that takes one job at a time, for as long as it can undo what each did to it. */
export class HookProcess {
  readonly send: (message: ToChild) => void;
  readonly #child: ChildProcess;
  readonly #outputs: Started["stdout"][];
  readonly #exited: Promise<string>;
  readonly #options: Setting["options"];
  readonly #scratch: Scratch;
  /** Absent where it has mounts, which are one run's. */
  readonly #folders: KeptFolders | undefined;
  readonly #cleanedUp: () => Promise<unknown>;
  #isUsable = true;
  #bundle: Bundle | undefined;
  #printed = 0;
  #receive: ((message: FromChild) => void) | undefined;
  #stop: ((reason: string) => void) | undefined;

  static start(setting: Setting): Promise<HookProcess> {
    return new Promise((resolve, reject) => {
      const life: Promise<string> = withScratch((scratch) => {
        const started = new HookProcess(scratch, setting, () => life);
        resolve(started);
        return started.#exited;
      });
      life.catch(reject);
    });
  }

  private constructor(scratch: Scratch, { options, cluster, output }: Setting, cleanedUp: () => Promise<unknown>) {
    const { env, mounts } = surroundingsOf(options, scratch, cluster);
    const hasMounts = Object.keys(mounts).length > 0;
    this.#folders = hasMounts ? undefined : new KeptFolders([scratch.home, scratch.tmp]);
    const start = { args: [...NODE_FLAGS, programPath(scratch)], cwd: scratch.work, env, scratch };
    const { child, stdout, stderr } = hasMounts
      ? startNodeWithMounts(start, mounts)
      : startProcess(process.execPath, start, { extra: ["pipe"] });
    this.#child = child;
    this.#outputs = [stdout, stderr];
    this.#options = options;
    this.#scratch = scratch;
    this.#cleanedUp = cleanedUp;
    this.#exited = new Promise<string>((resolve) => {
      child.on("error", ({ message }) => resolve(`could not be started: ${message}`));
      child.on("exit", (code, signal) =>
        resolve(signal ? `was killed by ${signal}.` : `ended the process, with exit status ${code}.`),
      );
    });
    void this.#exited.then((reason) => {
      this.#isUsable = false;
      this.#scratch.family.end();
      this.#stop?.(reason);
    });
    this.send = openChannel<FromChild, ToChild>(child.stdio[3] as Socket, (message) => this.#receive?.(message));
    this.#forward(stdout, output.out);
    this.#forward(stderr, output.err);
    // Only a job's time limit, or the wait for its end, keeps our process alive.
    for (const handle of [child, ...child.stdio]) (handle as Socket | null)?.unref();
  }

  get isUsable(): boolean {
    return this.#isUsable;
  }

  /** Whether it was started as a new one for these options would be. */
  suits({ env, mounts, inCluster }: CallOptions): boolean {
    const needsMounts = inCluster || Object.keys(mounts).length > 0;
    return this.#isUsable && !needsMounts && isDeepStrictEqual(env, this.#options.env);
  }

  /** The job's `env` goes on top of a hook's. When it resolves, nothing that the job started is running. */
  async take(job: Job, cluster: ClusterAccess, timeoutMs: number, serve: (request: Request) => void): Promise<Ending> {
    let cancelLimit = () => {};
    let canGoOn = false;
    const ending = await new Promise<Ending>((resolve) => {
      const stop = (stopped: string) => resolve({ stopped });
      const limit = (ms: number, reason: string) => {
        cancelLimit();
        cancelLimit = afterRealTime(ms, () => stop(reason));
      };
      this.#printed = 0;
      this.#stop = stop;
      this.#receive = (message) => {
        if (message.type === "started") return limit(timeoutMs, timedOut(timeoutMs));
        if (message.type !== "done") return serve(message);
        canGoOn = message.isAsNew && (!message.mayHaveChildren || this.#scratch.family.hasOnlyLeaders());
        resolve(message.result);
      };
      if (!this.#isUsable) return void this.#exited.then(stop);
      limit(START_TIMEOUT_MS, `could not be started in ${START_TIMEOUT_MS} ms.`);
      const env = { ...surroundingsOf(this.#options, this.#scratch, cluster).env, ...job.env };
      this.send({ type: "job", job: { ...job, env, bundle: job.bundle === this.#bundle ? undefined : job.bundle } });
      this.#bundle = job.bundle;
    });
    cancelLimit();
    this.#receive = this.#stop = undefined;
    // What it printed comes before its verdict.
    for (const output of this.#outputs) output.flush();
    await (canGoOn && this.#folders?.restore() ? twoTurns() : this.end());
    return ending;
  }

  async end(): Promise<void> {
    this.#isUsable = false;
    this.#child.ref();
    this.#scratch.family.kill();
    await this.#cleanedUp();
    await twoTurns();
    // A child that escaped may hold them open.
    for (const output of this.#outputs) output.close();
    for (const pipe of this.#child.stdio) pipe?.destroy();
  }

  #forward(output: Started["stdout"], write: (text: string) => void): void {
    const decoder = new StringDecoder();
    void output.read((chunk) => this.#print(decoder.write(chunk), write));
  }

  #print(text: string, write: (text: string) => void): void {
    this.#printed += text.length;
    if (this.#printed <= MAX_OUTPUT_SIZE) write(text);
    else
      this.#stop?.(`printed more than the limit of ${MAX_OUTPUT_SIZE / 2 ** 20} MiB, and was ended with its children.`);
  }
}

function timedOut(ms: number): string {
  return `timed out after ${ms} ms, and was ended with its children. If it needs longer, give it a "timeout" under "hook" in a test file.`;
}
