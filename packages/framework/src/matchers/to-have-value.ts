import type { Json } from "@hookrig/core";
import { getPath } from "@hookrig/core/internal";
import { didYouMean, InputError, isObject } from "@hookrig/manifests/internal";
import { moduleOf, whyNoSuchPath } from "@hookrig/operator/internal";
import type { HookExecutionConfig } from "../hook-execution-config";
import { expectedData, mismatches } from "./compare";
import { runNote } from "./last-run";
import { receivedRig, refuseArguments } from "./received";
import { diff, report, show } from "./report";
import type { MatcherContext, Verdict } from "./types";

const MOST_PREFIXES = 50;

export function toHaveValue(this: MatcherContext, received: unknown, ...args: unknown[]): Verdict {
  const rig = receivedRig("toHaveValue", received, { needsRun: this.isNot === true });
  const [path, given] = args;
  if (typeof path !== "string" || path === "" || args.length > 2) refuseArguments("toHaveValue(path, expected?)", args);
  if (args.length === 2 && given === undefined) {
    throw new InputError(
      "toHaveValue: no value is undefined. To say that a path is absent, use .not.toHaveValue(path).",
    );
  }
  const expected = expectedData(given, "toHaveValue");
  const { values } = moduleOf(rig).state;
  const value = getPath(values.read("values"), path).value();
  const impossible = value === undefined && whyNoSuchPath(values, "values", path);
  if (impossible) throw new InputError(`toHaveValue: ${impossible}\nCorrect the path, or drop this check.`);
  const found = expected === undefined || value === undefined ? [] : mismatches(expected, value, "whole");
  const pass = value !== undefined && found.length === 0;

  const message = () => {
    const wanted = expected === undefined ? "a value" : show(expected);
    const claim = `Expected the values ${pass ? "not " : ""}to have ${wanted} at ${show(path)}`;
    if (value === undefined) return report(`${claim}, but nothing is there.`, nearestPath(rig, path), runNote(rig));
    return report(`${claim}, but found ${show(value)}.`, pass ? undefined : diff(found), runNote(rig));
  };
  return { pass, message };
}

function nearestPath(rig: HookExecutionConfig, path: string): string[] {
  // A dot within a query's brackets is no step of the path.
  const [plain = ""] = path.split(/(?<!\\)[([{]/, 1);
  const dots = [...plain.matchAll(/\\.|\./g)].filter(([match]) => match === ".").slice(0, MOST_PREFIXES);
  for (const { index } of dots.reverse()) {
    const prefix = path.slice(0, index);
    const value = valueIfReadable(rig, prefix);
    if (value !== undefined)
      return describe(`The nearest path that exists is ${show(prefix)}`, value, path.slice(index + 1));
  }
  return describe("No part of the path exists. The values are one document", rig.valuesGet("@this").value(), path);
}

function describe(place: string, value: Json | undefined, rest: string): string[] {
  const hint = isObject(value) ? didYouMean(rest.split(".")[0] ?? "", Object.keys(value)).trim() : "";
  return [`${place}, which holds ${show(value)}.`, ...(hint ? [hint] : [])];
}

// The start of a JSONPath, such as `$.`, may be no path by itself.
function valueIfReadable(rig: HookExecutionConfig, path: string): Json | undefined {
  try {
    return rig.valuesGet(path).value();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
