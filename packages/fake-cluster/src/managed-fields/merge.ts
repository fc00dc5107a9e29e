import type { Json, JsonObject } from "@hookrig/manifests";
import { deepEqual, getOwn, setOwn } from "@hookrig/manifests/internal";
import { isEmpty, type Shape, shapeUnder, UNTYPED } from "../typed/shape";
import { isGranularObject, isKeyedList, itemStep, itemsByStep } from "./steps";

/** `applied` laid over `live`. Gives `live` itself, at every level, where nothing changes. */
export function mergeApplied(live: Json | undefined, applied: Json, shape: Shape): Json {
  if (!isEmpty(live)) {
    if (isGranularObject(live, shape) && (applied === null || isGranularObject(applied, shape)))
      return mergeObjects(live, applied ?? {}, shape);
    if (isKeyedList(live, shape) && (applied === null || Array.isArray(applied)))
      return mergeLists(live, applied ?? [], shape);
  }
  return live !== undefined && deepEqual(live, applied) ? live : applied;
}

function mergeObjects(live: JsonObject, applied: JsonObject, shape: Shape): JsonObject {
  let result = live;
  for (const [key, member] of Object.entries(applied)) {
    const before = getOwn(live, key);
    const merged = mergeApplied(before, member, shapeUnder(shape, key));
    if (merged === before) continue;
    if (result === live) result = { ...live };
    setOwn(result, key, merged);
  }
  return result;
}

/** Applied items keep their order among themselves; the others stay ahead of the live item that they preceded. */
function mergeLists(live: Json[], applied: Json[], shape: Shape): Json[] {
  const liveGroups = itemsByStep(live, shape);
  const incoming = applied.map((item, index) => {
    const step = itemStep(item, shape);
    const group = liveGroups.get(step);
    const merged = mergeApplied(group?.length === 1 ? group[0] : undefined, item, shape.element ?? UNTYPED);
    return { step, index, merged };
  });
  const anchors = incoming.filter(({ step }) => liveGroups.has(step));
  const appliedSteps = new Set(anchors.map(({ step }) => step));
  const result: Json[] = [];
  let placed = 0;
  const placeUpTo = (end: number) => {
    for (const { merged } of incoming.slice(placed, end)) result.push(merged);
    placed = end;
  };
  let reached = 0;
  for (const item of live) {
    const step = itemStep(item, shape);
    const anchor = anchors[reached];
    if (!appliedSteps.has(step)) result.push(item);
    else if (step === anchor?.step) {
      placeUpTo(anchor.index + 1);
      reached++;
    }
  }
  placeUpTo(incoming.length);
  return result.length === live.length && result.every((item, i) => item === live[i]) ? live : result;
}
