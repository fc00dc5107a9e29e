import { type ChildProcess, spawn } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Problem } from "../problem";

/** Programs that only work together. Each runs in `folder`, and logs to a file there. */
export class Processes {
  readonly #running: { child: ChildProcess; ended: Promise<void> }[] = [];
  readonly #failure = new AbortController();
  /** Aborts, with a reason to show, as soon as one of them ends. */
  readonly failed = this.#failure.signal;

  constructor(readonly folder: string) {}

  start(program: string, args: string[]): void {
    const name = basename(program);
    const log = openSync(this.#logOf(name), "w");
    // Detached, so that Ctrl-C reaches this command alone and is not taken for a crash. Stdin is the lifeline.
    const child = spawn(program, args, { cwd: this.folder, detached: true, stdio: ["pipe", log, log] });
    closeSync(log);
    const ended = new Promise<string>((resolve) => {
      child.once("error", (error) => resolve(`did not start: ${error.message}`));
      child.once("exit", (code, signal) => resolve(`ended with ${signal ?? `code ${code}`}`));
    }).then((how) => this.#failure.abort(this.problemWith(name, how)));
    this.#running.push({ child, ended });
  }

  problemWith(name: string, what: string): Problem {
    const lines = readFileSync(this.#logOf(name), "utf8").trimEnd().split("\n").slice(-10);
    return new Problem(`${name} ${what}. The end of its log:\n${lines.join("\n")}`);
  }

  /** Their state is thrown away, so none is given time to save it. */
  async stop(): Promise<void> {
    for (const { child } of this.#running) child.kill("SIGKILL");
    await Promise.all(this.#running.map(({ ended }) => ended));
  }

  #logOf(name: string): string {
    return join(this.folder, `${name}.log`);
  }
}
