import { InputError } from "@hookrig/manifests/internal";

const PARTS = {
  withValues: ["getPatches", "a values collector. For data, use withValuesMap, withValuesJSON or withValuesYAML"],
  withConfigValues: [
    "getPatches",
    "a values collector. For data, use withConfigValuesMap, withConfigValuesJSON or withConfigValuesYAML",
  ],
  withPatchCollector: ["create", "a patch collector, such as new RecordingPatchCollector()"],
  withMetricsCollector: ["inc", "a metrics collector"],
  withLogger: ["info", "a logger, such as nopLogger"],
} as const;

/** Refuses what is plainly not the collaborator that `call` takes. A test's own stand-in may have few methods. */
export function checkPart(part: unknown, call: keyof typeof PARTS): void {
  const [method, expected] = PARTS[call];
  if (typeof part === "object" && part !== null) {
    const members = [Reflect.get(part, method), ...Object.values(part)];
    if (members.some((member) => typeof member === "function")) return;
  }
  throw new InputError(`${call}: give ${expected}.`);
}
