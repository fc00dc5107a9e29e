import { topScope } from "./compiler/scope";
import { translate } from "./compiler/translate";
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

const compileOnce = cachedByText(compileAfresh);

/** Compiles a filter in gojq's dialect, or throws a `JqError` that points at the mistake. Results are cached by text. */
export function compile(filter: string): JqFilter {
  checkFilter(filter);
  return compileOnce(filter);
}

function compileAfresh(filter: string): JqFilter {
  const { code, usesClock } = build(filter);
  return {
    get usesClock() {
      return usesClock;
    },
    run(input, options) {
      checkRun(input, options);
      return execute(code, input, timeoutOf(options), usesClock ? readClock(options) : 0);
    },
  };
}

function build(filter: string) {
  if (filter.length > limits.filterLength.most) throw new JqError("compile", limitText(limits.filterLength));
  try {
    const scope = topScope();
    const code = translate(parseProgram(filter), scope);
    return { code, usesClock: scope.program.usesClock };
  } catch (error) {
    if (error instanceof BadFilter) throw new JqError("compile", describeBadFilter(error, filter));
    throw isStackOverflow(error) ? new JqError("compile", limitText(limits.filterDepth)) : error;
  }
}
