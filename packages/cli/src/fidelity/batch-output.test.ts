import { expect, test } from "vitest";
import { readRecording } from "../../../../tooling/test-data";
import { errorOf, logOf, seriesLines, standIn } from "./fixtures/replay";

const cases = readRecording("operator/batch.json").filter(({ type }) => type === "output");

test(`${cases.length} outputs, each building on the last`, async () => {
  const config = JSON.stringify([{ configVersion: "v1", metadata: { name: "first" }, onStartup: 1 }]);
  const hook = standIn({ config, list: "Found 1 items" }, { file: "hooks/main" });
  const rig = await hook.rig({ moduleName: "demo" });

  for (const { name, error, after, logged = [], ...run } of cases) {
    hook.nextRun(run);
    const from = rig.loggerOutput().length;
    const failure = await errorOf(rig, rig.runHook());
    const values = rig.valuesGet("demo").value();
    expect({ name, failed: failure !== undefined, values, series: seriesLines(rig.metrics()) }).toEqual({
      name,
      failed: error !== undefined,
      values: after.values,
      series: after.series.toSorted(),
    });

    // The operator loses the rest of a write after a line that only looks like JSON. We keep it, and warn.
    const lost = /^\{ not json[\s\S]*/m.exec(run.stdout)?.[0].trim().split("\n") ?? [];
    const lines = logOf(rig, from);
    const own = (line) => Object.entries(line).filter(([key]) => /^(level|msg|output|hook_.*)$/.test(key));
    const kept = lines.filter(({ logger, msg }) => logger !== "hookrig" && !lost.includes(msg));
    expect(kept.map(own).map(Object.fromEntries)).toEqual(logged.map(own).map(Object.fromEntries));
    expect(lines.some(({ msg }) => msg.includes("the operator's log loses it"))).toBe(lost.length > 0);
  }
});
