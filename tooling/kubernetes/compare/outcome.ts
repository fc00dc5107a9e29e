import type { Json, JsonObject } from "@hookrig/manifests";
import { deepEqual } from "@hookrig/manifests/internal";
import { leaves, valueAt, withValue } from "./paths";

export interface Reply {
  status: number;
  body: JsonObject;
  /** The Warning header. */
  warning: string;
}

/** An answer, without what differs from one server or run to the next. */
export interface Outcome {
  status: number;
  message?: string;
  causes?: [field: string, reason: string, message: string][];
  warnings: string[];
  /** Where the returned object is not what was sent: the JSON at each such path, or `nothing`. */
  body?: Record<string, string>;
  /** For a rewrite. */
  isNoOp?: boolean;
}

/** Samples and changes keep to the year 2020, and to addresses outside the range of Services. */
const VOLATILE: [RegExp, string][] = [
  [/[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g, "<uid>"],
  [/\b20(?!20)\d\d-\d\d-\d\d[T ]\d\d:\d\d:\d\d(\.\d+)?Z?/g, "<time>"],
  [/\b10\.96\.\d+\.\d+/g, "<ip>"],
  [/(?<=[nN]odePort\\?": ?|[nN]odePort: )3\d{4}\b/g, "<port>"],
  [/(?<=[rR]esourceVersion\\?":\\?")\d+/g, "<version>"],
];

function steady(text: string): string {
  return VOLATILE.reduce((rest, [pattern, blank]) => rest.replace(pattern, blank), text);
}

export function outcomeOf(sent: JsonObject, { status, body, warning }: Reply): Outcome {
  const name = String(valueAt(body, status < 400 ? ["metadata", "name"] : ["details", "name"]) ?? "");
  const isGenerated = valueAt(sent, ["metadata", "generateName"]) && !valueAt(sent, ["metadata", "name"]) && name;
  const plain = (text: Json | undefined) =>
    steady(isGenerated ? String(text ?? "").replaceAll(name, `${name.slice(0, -5)}<random>`) : String(text ?? ""));
  const warnings = Array.from(warning.matchAll(/299 - "((?:[^"\\]|\\.)*)"/g), ([, text = ""]) =>
    plain(text.replace(/\\(.)/g, "$1")),
  );
  if (status < 400) return { status, warnings, body: departures(sent, body, plain) };
  const causes = (valueAt(body, ["details", "causes"]) ?? []) as JsonObject[];
  return {
    status,
    warnings,
    message: plain(body.message),
    causes: causes.map(({ field, reason, message }) => [plain(field), plain(reason), plain(message)]),
  };
}

function departures(sent: JsonObject, returned: JsonObject, plain: (text: string) => string): Record<string, string> {
  const [before, after] = [sent, returned].map((object) =>
    leaves(
      ["managedFields", "resourceVersion"].reduce((rest, key) => withValue(rest, ["metadata", key], undefined), object),
    ),
  ) as [Map<string, Json>, Map<string, Json>];
  const found: Record<string, string> = {};
  for (const path of new Set([...before.keys(), ...after.keys()])) {
    const value = after.get(path);
    if (deepEqual(before.get(path), value)) continue;
    const isAllotted = (/[nN]odePort$/.test(path) && Number(value) >= 30_000) || (path === "status.token" && value);
    found[path] = isAllotted ? "<allotted>" : plain(JSON.stringify(value) ?? "nothing");
  }
  return found;
}
