import { describe, expect, onTestFinished, test } from "vitest";
import { recordingPath } from "../../../../tooling/test-data";
import { loadScenarios, replay, waitsForTimeouts } from "../fixtures/replay.mjs";
import { FakeCluster } from "../index";

describe.each(loadScenarios(recordingPath("apiserver/admission")).filter(waitsForTimeouts))(
  "$area: $name",
  (scenario) => {
    test("through fetch", async () => {
      expect(await replay(scenario, new FakeCluster().fetch, "http://cluster", { patience: 5000 })).toEqual({
        ok: true,
      });
    });

    test("through a socket", async () => {
      const server = await new FakeCluster().listen();
      onTestFinished(server.close);
      expect(await replay(scenario, fetch, server.url, { patience: 5000 })).toEqual({ ok: true });
    });
  },
);
