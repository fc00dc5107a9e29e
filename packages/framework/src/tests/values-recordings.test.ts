import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readRecording } from "../../../../tooling/test-data";
import { rig } from "./fixtures/rigs";

// `set` and `remove` write the key that `get` reads, which the Go SDK does not.
const DEPARTURES = {
  "key with an escaped dot: set": { labels: { "example.com": "x" } },
  "key with an escaped dot: remove": { labels: {} },
  "key with a slash": { labels: { "team/name": "x" } },
  "keys with tildes": { "a~1b": 1, "c~0d": 2, "e~f": 3 },
};

async function replay({ moduleKey, values, calls, files }, strict) {
  const openAPIDir = mkdtempSync(join(tmpdir(), "hookrig-"));
  onTestFinished(() => rmSync(openAPIDir, { recursive: true }));
  for (const [name, text] of Object.entries(files ?? {})) writeFileSync(join(openAPIDir, name), text);
  const handler = (input) => {
    for (const [method, ...args] of calls) input.values[method](...args);
  };
  const schemas = Object.keys(files ?? {}).length > 0 && { openAPIDir };
  const moduleName = moduleKey.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  const f = rig({}, handler, { moduleName, initialValues: values, ...schemas, strict });
  const failure = await f.runHook().then(
    () => f.hookError(),
    (error) => error,
  );
  return {
    stage: failure && (failure.stage ?? failure),
    values: JSON.parse(f.valuesJSON()),
    divergences: f.divergences(),
  };
}

test.each(readRecording("values/patches.json"))("$name", async (recorded) => {
  const departure = DEPARTURES[recorded.name];
  const operator = departure ? { m: { internal: departure } } : recorded.operator;
  const strict = await replay(recorded, true);
  expect(strict).toEqual({
    stage: operator.error && "values",
    values: operator.error ? recorded.values : operator,
    divergences: [],
  });

  // The default mode reports a divergence exactly when its outcome is not production's.
  const { divergences, ...lenient } = await replay(recorded, false);
  const isAlike = JSON.stringify(lenient) === JSON.stringify({ stage: strict.stage, values: strict.values });
  expect(divergences.length === 0).toBe(isAlike);
  if (!departure && !recorded.name.startsWith("array") && recorded.name !== "parent is a scalar") {
    // The Go toolkit was given no schemas.
    expect((await replay({ ...recorded, files: {} }, false)).values).toEqual(recorded.harness);
  }
});
