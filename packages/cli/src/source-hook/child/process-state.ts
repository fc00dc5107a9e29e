import Module, { createRequire, isBuiltin } from "node:module";
import { types } from "node:util";
import { twoTurns } from "../two-turns";
import { Leftovers } from "./leftovers";
import { SharedObjects } from "./shared-objects";

/** These keep what they are told where it cannot be seen. */
const KEEPS_HIDDEN_STATE = /^(?:async_hooks|cluster|diagnostics_channel|dns|domain|inspector|trace_events)\b/;
const STARTS_PROCESSES = /^(?:child_process|worker_threads)$/;

const { cache } = createRequire(import.meta.url);

/** All that a new process would not have from the run before. */
export class ProcessState {
  readonly #env = process.env;
  readonly #umask = process.umask();
  readonly #ownModules = Object.values(cache);
  readonly #shared = new SharedObjects(
    [process.env, cache, Reflect.get(process, "moduleLoadList"), Reflect.get(Module, "_pathCache")],
    () => this.spoil(),
  );
  readonly #builtins = new Map<string, unknown>();
  readonly leftovers: Leftovers;
  #isSpoilt = false;

  constructor() {
    this.#noteBuiltins();
    for (const root of [process, process.stdout, process.stderr, globalThis]) this.#shared.remember(root);
    this.leftovers = new Leftovers();
  }

  get mayHaveChildren(): boolean {
    return [...this.#builtins.keys()].some((name) => STARTS_PROCESSES.test(name));
  }

  enter(env: NodeJS.ProcessEnv, cwd: string): void {
    this.#builtins.clear();
    for (const name of Object.keys(this.#env)) if (env[name] === undefined) delete this.#env[name];
    for (const [name, value] of Object.entries(env)) {
      if (value !== undefined && this.#env[name] !== value) this.#env[name] = value;
    }
    process.chdir(cwd);
  }

  /** Says that the job did what cannot be undone. */
  spoil(): void {
    this.#isSpoilt = true;
  }

  /** Gives false if only a new process will do. */
  async restore(): Promise<boolean> {
    this.leftovers.stopTimers();
    await this.#closeIdleConnections();
    process.exitCode = undefined;
    if (!this.#shared.restore()) return false;
    process.umask(this.#umask);
    return this.#forgetRequired() && (await this.leftovers.haveClosed()) && !this.#isSpoilt;
  }

  #noteBuiltins(): void {
    const noting = (load: (name: string) => unknown) => {
      const note = (name: string, exports: unknown) => {
        if (KEEPS_HIDDEN_STATE.test(name)) this.spoil();
        this.#builtins.set(name, exports);
        this.#shared.remember(exports);
      };
      return function (this: unknown, name: string) {
        const exports = load.call(this, name);
        if (isBuiltin(name)) note(name.replace(/^node:/, ""), exports);
        return exports;
      };
    };
    Object.assign(process, { getBuiltinModule: noting(process.getBuiltinModule) });
    Object.assign(Module.prototype, { require: noting(Module.prototype.require) });
  }

  /** Node's agents keep a connection for the next request, which would cost a new process. */
  async #closeIdleConnections(): Promise<void> {
    for (const name of ["http", "https"]) {
      const agent = (this.#builtins.get(name) as typeof import("node:http") | undefined)?.globalAgent;
      if (!agent || Object.keys(agent.freeSockets).length === 0) continue;
      agent.destroy();
      await twoTurns();
    }
  }

  /** Drops what the hook loaded with a `require` of Node's. An addon or an ES module would stay. */
  #forgetRequired(): boolean {
    const own = new Set(this.#ownModules);
    for (const module of own) for (const child of module?.children ?? []) own.add(child);
    return Object.entries(cache).every(([path, module]) => {
      if (own.has(module)) return true;
      delete cache[path];
      return !path.endsWith(".node") && !types.isModuleNamespaceObject(module?.exports);
    });
  }
}
