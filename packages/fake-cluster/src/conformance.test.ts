import { describe, expect, test } from "vitest";
import { replay, waitsForTimeouts } from "./fixtures/replay.mjs";
import { recordedScenarios } from "./fixtures/scenarios";
import { FakeCluster } from "./index";

const scenarios = recordedScenarios().filter((scenario) => !waitsForTimeouts(scenario));

// Collectors finish within a call, so no step has to wait for anything but a webhook.
describe("the recorded kube-apiserver, through fetch", () => {
  const cluster = new FakeCluster({ systemObjects: true });
  test.each(scenarios)("$area: $name", async (scenario) => {
    const patience = scenario.webhooks ? 5000 : 200;
    expect(await replay(scenario, cluster.fetch, "http://cluster", { patience })).toEqual({ ok: true });
  });
});
