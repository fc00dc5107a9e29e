import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { replay, waitsForTimeouts } from "./fixtures/replay.mjs";
import { recordedScenarios } from "./fixtures/scenarios";
import { FakeCluster } from "./index";

const scenarios = recordedScenarios();

describe("the recorded kube-apiserver, through a socket", () => {
  let server;
  beforeAll(async () => {
    server = await new FakeCluster({ systemObjects: true }).listen();
  });
  afterAll(() => server.close());
  test.each(scenarios)("$area: $name", async (scenario) => {
    expect(await replay(scenario, fetch, server.url, { patience: 5000 })).toEqual({ ok: true });
  });
});

test.each(scenarios.filter(waitsForTimeouts))("through fetch, $area: $name", async (scenario) => {
  expect(await replay(scenario, new FakeCluster().fetch, "http://cluster", { patience: 5000 })).toEqual({ ok: true });
});
