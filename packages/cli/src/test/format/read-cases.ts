import { parseDuration } from "@hookrig/manifests/internal";
import { Mistake } from "./mistake";
import type { Case, Place, RunStep, Step, WrittenCase } from "./types";

const RFC_3339 = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)$/;

export function isRunStep(step: Step): step is RunStep {
  return step.action === "run" || step.action === "start" || step.action === "settle";
}

/** A step that `error`, `log` and `runs` speak of. */
export function mayRunHook(step: Step): step is RunStep | Step<"submit"> {
  return isRunStep(step) || step.action === "submit";
}

/** Applies the rules that a schema cannot hold. Most are there so that no case passes without testing anything. */
export function readCases(written: WrittenCase[]): Case[] {
  const names = new Set<string>();
  return written.map(({ steps: writtenSteps, expect, ...given }, index) => {
    const place = ["cases", index];
    if (names.has(given.name)) throw new Mistake(place, `another case is also called ${JSON.stringify(given.name)}.`);
    names.add(given.name);
    if (given.now !== undefined && !isTime(given.now)) {
      throw new Mistake([...place, "now"], `now must be a time such as 2025-01-01T00:00:00Z, not "${given.now}".`);
    }
    const steps = writtenSteps?.map((step, number) => stepOf(step, [...place, "steps", number])) ?? [
      stepOf("run", place),
    ];
    if (expect) steps.push({ action: "expect", argument: expect, place: [...place, "expect"] });
    checkSteps(steps, place);
    return { ...given, place, steps };
  });
}

/** The milliseconds in a duration such as `1h30m`. */
export function millisecondsOf(duration: string, place: Place): number {
  const nanoseconds = Number(parseDuration(duration) ?? 0);
  if (nanoseconds >= 1e6) return nanoseconds / 1e6;
  throw new Mistake(place, `${place.at(-1)} must be a duration such as 500ms, 90s or 24h, not "${duration}".`);
}

// Date would take 30 February for a day in March.
function isTime(text: string): boolean {
  const day = text.slice(0, 10);
  return RFC_3339.test(text) && !Number.isNaN(Date.parse(text)) && new Date(day).toJSON().startsWith(day);
}

function stepOf(written: NonNullable<WrittenCase["steps"]>[number], place: Place): Step {
  if (typeof written === "string") return { action: written, argument: undefined, place } as Step;
  const [action = "", argument] = Object.entries(written)[0] ?? [];
  return { action, argument, place: [...place, action] } as Step;
}

function checkSubmit({ argument, place }: Step<"submit">): void {
  if (["create", "update", "delete"].filter((key) => key in argument).length !== 1)
    throw new Mistake(place, "submit takes one of create, update and delete. Give each write a step of its own.");
  if (typeof argument.update === "object" && !argument.update.apiVersion)
    throw new Mistake([...place, "update"], 'update takes a whole object, which needs the key "apiVersion".');
  if (argument.groups && argument.user === undefined)
    throw new Mistake([...place, "groups"], 'groups are those of a user. Add "user".');
}

function checkSteps(steps: Step[], place: Place): void {
  if (!steps.some(({ action }) => action === "expect")) {
    throw new Mistake(
      place,
      'this case expects nothing. Add "expect"; if success is all that it tests, "expect: {error: false}".',
    );
  }
  if (!steps.some(mayRunHook)) throw new Mistake(place, "this case never runs the hook. Add the step run or start.");
  const last = steps.at(-1);
  if (last && last.action !== "expect")
    throw new Mistake(last.place, 'nothing is expected of this step. End the case with "expect".');

  const earlier = new Set<Step["action"]>();
  let hasRun = false;
  for (const step of steps) {
    if (step.action === "advance") millisecondsOf(step.argument, step.place);
    if (step.action === "settle" && !earlier.has("start"))
      throw new Mistake(step.place, "settle needs a start before it.");
    if (step.action === "expect") {
      const ofRun = ["error", "log", "runs"].find((key) => key in step.argument);
      if (ofRun && !hasRun)
        throw new Mistake([...step.place, ofRun], `${ofRun} needs a run, start or settle before it.`);
      const ofSubmit = ["denied", "warnings"].find((key) => key in step.argument);
      if (ofSubmit && !earlier.has("submit"))
        throw new Mistake([...step.place, ofSubmit], `${ofSubmit} needs a submit before it.`);
    }
    if (step.action === "submit") checkSubmit(step);
    hasRun ||= mayRunHook(step);
    earlier.add(step.action);
  }
}
