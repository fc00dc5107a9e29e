import { expect, test } from "vitest";
import { readRecording } from "../../../../tooling/test-data";
import { crontabProblem, crontabZoneProblem } from "./cron";

test.each(readRecording("operator/crontabs.json"))("$crontab is valid: $valid", ({ crontab, valid }) => {
  expect((crontabProblem(crontab) ?? crontabZoneProblem(crontab)) === undefined).toBe(valid);
});
