import { expect, test } from "vitest";
import { CONFIG, hasEnded, runCases } from "./fixtures/hooks";

test("the time limit ends each kind of endless run, with its children, and later cases still run", async () => {
  const hook = `
    import { spawn } from "node:child_process";
    ${CONFIG}
    const ways = {
      synchronous() { for (;;); },
      async microtasks() { for (;;) await null; },
      async polling(dc) { while ((await dc.getK8sClient().list({ kind: "Node" })).items.length === 0) await dc.getClock().sleep(1000); },
      async watching(dc) { for await (const _ of dc.getK8sClient().watch({ kind: "Node" })); },
    };
    export const handler = ({ values, dc, logger }) => {
      const way = ways[values.getRaw("demo.way")];
      if (!way) return;
      console.log("pid " + process.pid + "\\npid " + spawn("sleep", ["300"], { detached: true }).pid);
      logger.info("began");
      return way(dc);
    };`;
  const endless = ["synchronous", "microtasks", "polling", "watching"].map((way) => ({
    values: { demo: { way } },
    expect: { error: "it timed out after 2000 ms", log: ["began"] },
  }));
  const { out } = await runCases({ "hook.mjs": hook }, [...endless, { expect: { error: false } }], { timeout: "2s" });
  expect(out).toContain("5 passed");
  expect(out.match(/(?<=^pid )\d+/gm).map(hasEnded)).toEqual(Array(8).fill(true));
});
