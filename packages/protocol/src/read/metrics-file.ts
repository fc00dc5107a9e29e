import type { MetricOperation } from "@hookrig/core";
import { goFloat, goSlice, goString, goStringMap, goStruct, type Warn } from "./go-decoders";
import { looseJsonValues } from "./loose-json";

const ACTIONS = ["set", "add", "observe", "expire"] as const;

const metric = goStruct({
  name: goString,
  group: goString,
  action: goString,
  value: goFloat,
  set: goFloat,
  add: goFloat,
  labels: goStringMap,
  buckets: goSlice(goFloat),
});

/** A stream of metric operations. What each lacks is judged when they are applied. */
export function readMetricsFile(text: string, warn: Warn): MetricOperation[] {
  return looseJsonValues(text, null, warn).flatMap((item, index) => {
    const place = `metric ${index + 1}`;
    const { name = "", group = "", labels = {}, buckets, set, add, ...long } = metric(item, place, warn);
    const isShort = (set === undefined) !== (add === undefined);
    const given = isShort ? { action: set === undefined ? "add" : "set", value: set ?? add } : long;
    const action = ACTIONS.find((known) => known === given.action);
    if (action) {
      const value = given.value === undefined ? {} : { value: given.value };
      return { name, group, action, ...value, labels, ...(buckets && { buckets }) };
    }
    const fault = given.action ? `its action is ${JSON.stringify(given.action)}` : "it has no action";
    warn(`${place}: the operator skips ${JSON.stringify(name)}, since ${fault}. Write one of ${ACTIONS.join(", ")}.`);
    return [];
  });
}
