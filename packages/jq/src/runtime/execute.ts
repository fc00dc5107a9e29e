import type { Code } from "../code/code";
import { TOP_ENV } from "../code/env";
import { type Dialect, running } from "../dialect";
import { JqError } from "../jq-error";
import type { Json } from "../values/json";
import { wellFormed } from "../values/text";
import { isStackOverflow, LimitPassed, limits, limitText } from "./limits";
import { drive } from "./machine";
import { startMeter } from "./meter";
import { Outputs } from "./outputs";
import { describeRaised, Failure, Halt } from "./signals";

export function execute(code: Code, dialect: Dialect, input: Json, timeoutMs: number, now: number): Json[] {
  running.dialect = dialect;
  startMeter(timeoutMs, now);
  const outputs = new Outputs();
  try {
    if (code.only) return [outputs.finish(code.only(input, TOP_ENV))];
    drive(() => code.each(input, TOP_ENV, (value) => outputs.add(value)));
  } catch (thrown) {
    const endedWell = thrown instanceof Halt && thrown.value === null;
    if (!endedWell) throw new JqError("runtime", wellFormed(explain(thrown)), outputs.list);
  }
  return outputs.list;
}

function explain(thrown: unknown): string {
  try {
    if (thrown instanceof Failure) return thrown.describe();
    if (thrown instanceof Halt) return `halt ${describeRaised(thrown.value)}`;
  } catch (whileDescribing) {
    return explain(whileDescribing);
  }
  if (thrown instanceof LimitPassed) return limitText(thrown.limit);
  if (isStackOverflow(thrown)) return limitText(limits.filterDepth);
  throw thrown;
}
