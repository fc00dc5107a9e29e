import { FakeClock } from "@hookrig/core";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { HookExecutionConfig } from "../index";

const nodes = (dc) => dc.getK8sClient().list({ kind: "Node" });
const absent = (dc) => dc.getK8sClient().get({ kind: "Node", name: "absent" });
const sleep = (dc, ms, value) =>
  dc
    .getClock()
    .sleep(ms)
    .then(() => value);
const fail = () => Promise.reject(new Error("fired"));

/** Gives the run's error or else the work's result, and how far the clock has moved. */
async function outcomeOf(work, { clock = new FakeClock(0), strict = true, http } = {}) {
  let result;
  const handler = async ({ dc }) => {
    result = await work(dc, rig);
  };
  const rig = new HookExecutionConfig({ onBeforeHelm: { order: 1 } }, handler, { moduleName: "demo", strict, clock });
  onTestFinished(() => rig.close());
  if (http) rig.dependencyContainer().setHTTPClient(http);
  await rig.runHook();
  return [rig.hookError()?.message ?? result, clock.now().getTime()];
}

describe("a fake sleep", () => {
  test("waits for every call, and does not move the clock if it loses", async () => {
    const calls = async (dc) => {
      for (let count = 0; count < 5; count++) await nodes(dc);
      await dc.getClientConfig();
      return "answered";
    };
    expect(await outcomeOf((dc) => Promise.race([sleep(dc, 5, "late"), calls(dc)]))).toEqual(["answered", 0]);
  });

  test("overlaps with others, and the earliest ends first", async () => {
    const work = async (dc) => {
      const ends = [];
      const note = () => ends.push(dc.getClock().now().getTime());
      await Promise.all([3000, 1000, 2000].map((ms) => sleep(dc, ms).then(note)));
      return ends;
    };
    expect(await outcomeOf(work)).toEqual([[1000, 2000, 3000], 3000]);
  });

  test("ends in spite of an open watch, but after an event that is ready", async () => {
    const first = (kind) => (dc) => {
      const event = dc.getK8sClient().watch({ kind }).next();
      return Promise.race([sleep(dc, 5000, "none"), event.then(({ value }) => value.type)]);
    };
    expect(await outcomeOf(first("Node"))).toEqual(["none", 5000]);
    expect(await outcomeOf(first("Namespace"))).toEqual(["ADDED", 0]);
  });

  test("that is left behind ends only within the second that production waits", async () => {
    expect(await outcomeOf((dc) => void sleep(dc, 1001).then(fail))).toEqual([undefined, 0]);
    expect(await outcomeOf((dc) => void sleep(dc, 900).then(fail))).toEqual(["fired", 0]);
  });

  test("ends a loop of calls, and a wait for a mock that never answers", async () => {
    const loop = async (dc) => {
      let isTime = false;
      void sleep(dc, 5000).then(() => (isTime = true));
      while (!isTime) await nodes(dc);
    };
    expect(await outcomeOf(loop)).toEqual([undefined, 5000]);
    const race = (dc) => Promise.race([dc.getHTTPClient()("http://web.invalid/"), sleep(dc, 20, "late")]);
    expect(await outcomeOf(race, { http: () => new Promise(() => {}) })).toEqual(["late", 20]);
  });

  test.each([
    [10_000, ["answered", 10_000]],
    [60_000, ["late", 30_000]],
  ])("races a mock that takes %i ms of the same clock", async (ms, outcome) => {
    const clock = new FakeClock(0);
    const http = () => clock.sleep(ms).then(() => "answered");
    const race = (dc) => Promise.race([dc.getHTTPClient()("http://web.invalid/"), sleep(dc, 30_000, "late")]);
    expect(await outcomeOf(race, { clock, http })).toEqual(outcome);
  });

  test("refuses a time that is no number", async () => {
    expect(await outcomeOf((dc) => sleep(dc, Number.NaN))).toEqual([expect.stringContaining("cannot advance"), 0]);
  });

  test("is called at once on a test's own clock, and in the default mode", async () => {
    const clock = new FakeClock(0);
    const spy = vi.spyOn(clock, "sleep");
    const leave = (dc) => void sleep(dc, 5000);
    expect([await outcomeOf(leave, { clock }), spy.mock.calls]).toEqual([[undefined, 5000], [[5000]]]);
    expect(await outcomeOf(leave, { strict: false })).toEqual([undefined, 5000]);
  });
});

test("the handler has the test's own client and clock, which are as they were after the run", async () => {
  const clock = new FakeClock(0);
  const http = vi.fn();
  const work = (dc, rig) => [
    dc.getK8sClient() === rig.kubeClient(),
    dc.getClock() === clock,
    dc.getHTTPClient().mock === http.mock,
  ];
  expect(await outcomeOf(work, { clock, http })).toEqual([[true, true, true], 0]);
  expect(Reflect.ownKeys(clock)).toEqual([]);
});

test("rigs that run at once may share a clock", async () => {
  const clock = new FakeClock(0);
  const poll = (rounds) => async (dc) => {
    for (let round = 0; round < rounds; round++) await sleep(dc, 5000);
    return rounds;
  };
  const outcomes = await Promise.all([1, 9].map((rounds) => outcomeOf(poll(rounds), { clock })));
  expect([outcomes.map(([rounds]) => rounds), Reflect.ownKeys(clock)]).toEqual([[1, 9], []]);
});

test.each([
  ["nothing", (dc) => void absent(dc), true],
  ["only a then and a finally", (dc) => void absent(dc).then(String).finally(String), true],
  ["a catch", (dc) => void absent(dc).then(String).catch(String), false],
  ["allSettled", (dc) => void Promise.allSettled([absent(dc)]), false],
  ["a race that it loses", (dc) => Promise.race([nodes(dc), absent(dc)]).then(() => {}), false],
])("a refused call that is followed by %s", async (_, work, fails) => {
  expect((await outcomeOf(work))[0]).toEqual(fails ? 'nodes "absent" not found' : undefined);
});
