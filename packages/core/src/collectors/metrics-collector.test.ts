import { expect, test } from "vitest";
import { RecordingMetricsCollector } from "./metrics-collector";

test("records each call", () => {
  const collector = new RecordingMetricsCollector();
  collector.inc("runs");
  collector.set("level", 5, { zone: "a" }, { group: "zones" });
  collector.observe("took", 2, undefined, { buckets: [1, 5] });
  collector.expire("zones");
  expect(collector.collectedMetrics()).toEqual([
    { name: "runs", group: "", action: "add", value: 1, labels: {} },
    { name: "level", group: "zones", action: "set", value: 5, labels: { zone: "a" } },
    { name: "took", group: "", action: "observe", value: 2, labels: {}, buckets: [1, 5] },
    { name: "", group: "zones", action: "expire", labels: {} },
  ]);
});

test("refuses what could never reach the operator", () => {
  const collector = new RecordingMetricsCollector();
  expect(() => collector.set("level", Number.NaN)).toThrow('metric "level": the value at value is NaN');
  expect(() => collector.set("level", 1, {}, { buckets: [1] })).toThrow('unknown key "buckets"');
  expect(() => collector.inc("runs", 1)).toThrow("labels and options must be objects");
});
