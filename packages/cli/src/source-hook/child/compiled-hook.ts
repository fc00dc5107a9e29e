import { createRequire, SourceMap } from "node:module";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import vm from "node:vm";
import type { HookFunc } from "@hookrig/core";
import { type Hook, hookOf } from "@hookrig/core/internal";
import { InputError, isObject } from "@hookrig/manifests/internal";
import type { Jiti } from "jiti";
import type { Bundle } from "../messages";
import { notePlace } from "./file-reads";

const FILENAME = "hookrig-bundle";
const PLACE_IN_BUNDLE = new RegExp(`${FILENAME}:(\\d+):(\\d+)`, "g");

type Exports = Record<string, unknown>;
type Evaluate = (require: unknown, metaOf: (path: string) => object, give: (exports: Exports) => void) => Promise<void>;

/** A bundle that is compiled once, and gives new modules at each load. */
export class CompiledHook {
  readonly #bundle: Bundle;
  readonly #onLastingLoad: () => void;
  #evaluate: Evaluate | undefined;
  #sourceMap: SourceMap | undefined;

  /** `onLastingLoad` hears when Node itself loads a module, which it cannot forget. */
  constructor(bundle: Bundle, onLastingLoad: () => void) {
    this.#bundle = bundle;
    this.#onLastingLoad = onLastingLoad;
  }

  /** Makes each stack name the sources, not their bundle. */
  static mapStacks(current: () => CompiledHook | undefined): void {
    const format = Error.prepareStackTrace;
    Error.prepareStackTrace = (error, frames) =>
      String(format?.(error, frames)).replace(PLACE_IN_BUNDLE, (place, line: string, column: string) => {
        const origin = current()?.originOf(Number(line), Number(column));
        return origin ? `${origin.path}:${origin.line}:${origin.column}` : place;
      });
  }

  async load(): Promise<Hook> {
    this.#evaluate ??= new vm.Script(this.#bundle.code, {
      filename: FILENAME,
      importModuleDynamically: (specifier) => this.#import(specifier),
    }).runInThisContext() as Evaluate;
    // What the bundler could not follow is resolved from the file that asks for it.
    const require = new Proxy(createRequire(this.#bundle.entry), {
      apply: (_require, _this, [specifier]) => createRequire(this.#caller())(specifier),
      get: (_require, key) => Reflect.get(createRequire(this.#caller()), key),
    });
    let exports: Exports = {};
    await this.#evaluate(require, metaOf, (given) => {
      exports = given;
    });
    return hookIn(exports);
  }

  async #import(specifier: string): Promise<vm.Module> {
    const importer = this.#caller();
    this.#onLastingLoad();
    const exports: Exports = Object(await jitiFor(importer).import(specifier));
    const names = [...new Set([...Object.keys(exports), "default"])];
    const module = new vm.SyntheticModule(names, () => {
      for (const name of names) module.setExport(name, exports[name]);
    });
    await module.link(() => module);
    await module.evaluate();
    return module;
  }

  /** The innermost source file on the stack. */
  #caller(): string {
    const { prepareStackTrace, stackTraceLimit } = Error;
    Object.assign(Error, { prepareStackTrace: (_: Error, frames: unknown) => frames, stackTraceLimit: 20 });
    const frames = new Error().stack as unknown as NodeJS.CallSite[];
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
    const origins = frames
      .filter((frame) => frame.getFileName() === FILENAME)
      .map((frame) => this.originOf(frame.getLineNumber() ?? 0, frame.getColumnNumber() ?? 0));
    return origins.find(Boolean)?.path ?? this.#bundle.entry;
  }

  originOf(line: number, column: number): { path: string; line: number; column: number } | undefined {
    const { entry, sourceMap, shifts } = this.#bundle;
    this.#sourceMap ??= new SourceMap(JSON.parse(sourceMap));
    const found = this.#sourceMap.findEntry(line - 1, column - 1);
    // The bundler's own lines have no entry.
    if (!("originalSource" in found) || found.generatedLine !== line - 1) return undefined;
    const path = resolve(dirname(entry), found.originalSource);
    const shift = found.originalLine === 0 ? (shifts[path] ?? 0) : 0;
    return { path, line: found.originalLine + 1, column: found.originalColumn + 1 - shift };
  }
}

function metaOf(filename: string): object {
  const meta = {
    url: pathToFileURL(filename).href,
    filename,
    dirname: dirname(filename),
    env: process.env,
    resolve: (specifier: string) => jitiFor(filename).esmResolve(specifier),
  };
  return new Proxy(meta, {
    get(_meta, key) {
      if (key !== "env" && key in meta) notePlace(filename);
      return Reflect.get(meta, key);
    },
  });
}

function jitiFor(importer: string): Jiti {
  const { createJiti }: typeof import("jiti") = createRequire(import.meta.url)("jiti");
  return createJiti(importer);
}

function hookIn(exports: Exports): Hook {
  const { config, handler }: Exports = { ...Object(exports.default), ...exports };
  if (isObject(config) && typeof handler === "function") return hookOf(config, handler as HookFunc);
  const missing = isObject(config) ? "handler, a function" : "config, an object";
  throw new InputError(
    `it must export ${missing}. A hook has \`export const config = {…}\` and \`export const handler = (input) => {…}\`.`,
  );
}
