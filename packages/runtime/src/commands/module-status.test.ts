import { expect, test } from "vitest";
import { statusAfterProbe } from "./module-status";

const now = new Date("2025-06-01T10:00:00.500Z");
const [time, earlier] = ["2025-06-01T10:00:00Z", "2025-01-01T00:00:00Z"];
const other = { type: "EnabledByModuleConfig", status: "True" };
const failing = {
  type: "IsReady",
  status: "False",
  reason: "ReadinessProbeFailed",
  message: "old",
  lastTransitionTime: earlier,
};
const ready = { type: "IsReady", status: "True", lastProbeTime: time, lastTransitionTime: time };

test("a first probe adds its condition beside the others", () => {
  expect(statusAfterProbe({ conditions: [other] }, undefined, now)).toEqual({
    phase: "Ready",
    conditions: [other, ready],
  });
  expect(statusAfterProbe({}, undefined, now).conditions).toEqual([ready]);
});

test("recovery clears the reason", () => {
  expect(statusAfterProbe({ conditions: [failing, other] }, undefined, now).conditions).toEqual([ready, other]);
});

test("another failure is no transition", () => {
  expect(statusAfterProbe({ conditions: [failing] }, "new", now)).toEqual({
    phase: "Reconciling",
    conditions: [{ ...failing, message: "new", lastProbeTime: time }],
  });
});
