import { FakeClock, type Json } from "@hookrig/core";
import { filterResult } from "@hookrig/core/internal";
import { compile } from "@hookrig/jq";
import { clone, InputError, toJson } from "@hookrig/manifests/internal";
import { readJson } from "./json/read-json";

/** What a snapshot would hold for this JSON text: no output is `null`, and several are an array. */
export function jqRunOnString<T = Json>(filter: string, json: string | Uint8Array): T {
  const input = readJson(json, "jqRunOnString", "For YAML, use jqRunOnObject(filter, snapshotYAML(text)).");
  if (input === undefined) throw new InputError("jqRunOnString, line 1: the text is blank. Give one JSON value.");
  return runFilter(filter, input) as T;
}

/** What a snapshot would hold for this value: no output is `null`, and several are an array. */
export function jqRunOnObject<T = Json>(filter: string, value: unknown): T {
  return runFilter(filter, toJson(value, "jqRunOnObject")) as T;
}

function runFilter(filter: string, input: Json): Json {
  const outputs = compile(filter).run(input, { now: new FakeClock().now() });
  // Outputs may share parts with each other, and with the filter's constants.
  return clone(filterResult(outputs));
}
