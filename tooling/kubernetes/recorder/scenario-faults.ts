// The runner passes over what it does not know, and the answer to a request that lacks a part records just as well.
import { isObject } from "@hookrig/manifests/internal";
import { KEYS, type Step } from "../../../packages/fake-cluster/src/fixtures/replay.mjs";

const TEXT_KEYS = ["send", "read", "text", "type", "accept", "as", "from", "watch", "asUser", "asGroup"];

/** All that is wrong with the parsed content of a scenario file. */
export function* scenarioFaults(scenarios: unknown): Generator<string> {
  if (!Array.isArray(scenarios)) return yield "it must hold an array of scenarios";
  for (const [index, scenario] of scenarios.entries()) {
    if (typeof scenario?.name !== "string" || !Array.isArray(scenario.steps) || !scenario.steps.every(isObject)) {
      yield `scenario ${index + 1} needs a "name", and "steps" that are an array of objects`;
      continue;
    }
    const title = JSON.stringify(scenario.name);
    const steps: Step[] = scenario.steps;
    if (steps.length === 0) yield `${title} has no steps`;
    for (const fault of unknownKeys(scenario, KEYS.scenario)) yield `${title}: ${fault}`;
    for (const fault of scriptFaults(scenario.webhooks ?? {})) yield `${title}: ${fault}`;
    for (const [at, step] of steps.entries()) {
      for (const fault of stepFaults(step, steps.slice(0, at))) yield `${title}, step ${at + 1}: ${fault}`;
    }
  }
}

function* scriptFaults(webhooks: unknown): Generator<string> {
  if (!isObject(webhooks)) return yield '"webhooks" must map names to scripts';
  for (const [name, script] of Object.entries(webhooks)) {
    const faults = isObject(script) ? unknownKeys(script, KEYS.script) : ["a script must be an object"];
    for (const fault of faults) yield `in the webhook ${JSON.stringify(name)}, ${fault}`;
  }
}

function* stepFaults(step: Step, earlier: Step[]): Generator<string> {
  const form = "read" in step ? "read" : "send";
  yield* unknownKeys(step, KEYS[form]);
  for (const key of TEXT_KEYS) if (key in step && typeof step[key] !== "string") yield `"${key}" must be a string`;
  if (form === "send" && !/^[A-Z]+ \/\S*$/.test(String(step.send)))
    yield '"send" must be a method and a path, as in "GET /api". Write a space in the path as %20';
  if (form === "read" && !earlier.some(({ watch }) => watch === step.read))
    yield `no earlier step has "watch": ${JSON.stringify(step.read)}`;
  if ("from" in step && !earlier.some(({ as }) => as === step.from))
    yield `no earlier step has "as": ${JSON.stringify(step.from)}`;
  if ("body" in step && "text" in step) yield 'give "body" or "text", not both';
  for (const key of ["from", "type"]) {
    if (key in step && !("body" in step || "text" in step)) yield `"${key}" needs a "body", if only {}`;
  }
  const { expect = {} } = step;
  if (!isObject(expect)) return yield '"expect" must be an object';
  for (const fault of unknownKeys(expect, KEYS[`${form}Expect`])) yield `in "expect", ${fault}`;
  for (const key of ["fields", "reviews"]) {
    if (key in expect && !isObject(expect[key])) yield `"${key}" must map paths to values, or to null`;
  }
}

function unknownKeys(object: object, known: string[]): string[] {
  const unknown = Object.keys(object).filter((key) => !known.includes(key));
  return unknown.map((key) => `${JSON.stringify(key)} is none of ${known.join(", ")}`);
}

/** Numbers that would be sent, and written back, as another text: `1.0`, or an integer beyond 2^53. */
export function numberFaults(json: string): string[] {
  const numbers = json.replace(/"(?:[^"\\]|\\.)*"/g, "").match(/-?\d[\d.eE+-]*/g) ?? [];
  return numbers
    .filter((text) => JSON.stringify(Number(text)) !== text)
    .map((text) => `${text} would become ${JSON.stringify(Number(text))}. To send it as it is, use "text"`);
}
