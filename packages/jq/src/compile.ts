import { type JqCompileOptions, versionFrom } from "./compile-options";
import { topScope } from "./compiler/scope";
import { translate } from "./compiler/translate";
import { DIALECTS, type Dialect, type GojqVersion } from "./dialect";
import { JqError } from "./jq-error";
import { checkFilter, checkRun, type JqRunOptions, readClock, timeoutOf } from "./run-options";
import { execute } from "./runtime/execute";
import { isStackOverflow, limits, limitText } from "./runtime/limits";
import { BadFilter, describeBadFilter } from "./syntax/bad-filter";
import { parseProgram } from "./syntax/program";
import { cachedByText } from "./text-cache";
import type { Json } from "./values/json";

export interface JqFilter {
  /** Whether the filter calls `now`. If not, the same input always gives the same outputs. */
  readonly usesClock: boolean;
  /** Gives every output, or throws a `JqError`. The input is never changed, but outputs may share parts with it. */
  run(input: Json, options?: JqRunOptions): Json[];
}

const compileOnce: Record<GojqVersion, (filter: string) => JqFilter> = {
  "0.12.17": cachedByText((filter) => compileAfresh(filter, DIALECTS["0.12.17"])),
  "0.12.18": cachedByText((filter) => compileAfresh(filter, DIALECTS["0.12.18"])),
};

const NEEDS_NEWER = `This needs gojq 0.12.18, which Deckhouse has; shell-operator and addon-operator have 0.12.17.
If the module runs in Deckhouse, set platform: "deckhouse" (for compile, gojq: "0.12.18").`;

/** Compiles a filter in gojq's dialect, or throws a `JqError` that points at the mistake. Results are cached by text. */
export function compile(filter: string, options: JqCompileOptions | undefined): JqFilter;
export function compile(filter: string): JqFilter;
export function compile(filter: string, options?: JqCompileOptions): JqFilter {
  checkFilter(filter);
  const version = versionFrom(options);
  try {
    return compileOnce[version](filter);
  } catch (error) {
    if (!(error instanceof JqError) || version === "0.12.18" || !compiles(filter, "0.12.18")) throw error;
    throw new JqError("compile", `${error.message}\n${NEEDS_NEWER}`);
  }
}

function compiles(filter: string, version: GojqVersion): boolean {
  try {
    compileOnce[version](filter);
    return true;
  } catch {
    return false;
  }
}

function compileAfresh(filter: string, dialect: Dialect): JqFilter {
  const { code, usesClock } = build(filter, dialect);
  return {
    get usesClock() {
      return usesClock;
    },
    run(input, options) {
      checkRun(input, options);
      return execute(code, dialect, input, timeoutOf(options), usesClock ? readClock(options) : 0);
    },
  };
}

function build(filter: string, dialect: Dialect) {
  if (filter.length > limits.filterLength.most) throw new JqError("compile", limitText(limits.filterLength));
  try {
    const scope = topScope(dialect);
    const code = translate(parseProgram(filter, dialect), scope);
    return { code, usesClock: scope.program.usesClock };
  } catch (error) {
    if (error instanceof BadFilter) throw new JqError("compile", describeBadFilter(error, filter));
    throw isStackOverflow(error) ? new JqError("compile", limitText(limits.filterDepth)) : error;
  }
}
