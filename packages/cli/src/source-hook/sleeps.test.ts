import { expect, test } from "vitest";
import { CONFIG, runCases } from "./fixtures/hooks";

const HOOK = `
  import { execFile, spawn } from "node:child_process";
  import { pbkdf2 } from "node:crypto";
  import { readFile } from "node:fs/promises";
  import { createServer } from "node:net";
  import { promisify } from "node:util";
  ${CONFIG}
  export const handler = async ({ dc, values }) => {
    const [client, clock] = [dc.getK8sClient(), dc.getClock()];
    const nodes = () => client.list({ kind: "Node" });
    const race = (work, ms = 30_000) => Promise.race([clock.sleep(ms).then(() => "sleep"), work.then(() => "work")]);
    const timer = (ms) => new Promise((wake) => setTimeout(wake, ms));
    const fire = () => { throw new Error("fired"); };
    const ways = {
      calls: () => race(nodes().then(nodes).then(nodes), 1),
      child: () => race(promisify(execFile)("sleep", ["0.05"])),
      file: () => race(readFile(process.env.KUBECONFIG)),
      thread: () => race(promisify(pbkdf2)("a", "b", 20_000, 8, "sha256")),
      timer: () => race(timer(20)),
      event: () => race(client.watch({ kind: "Namespace" }).next()),
      watch: () => race(client.watch({ kind: "Node" }).next()),
      hung() {
        const child = spawn("sleep", ["300"]);
        return race(new Promise((end) => child.on("exit", end)), 50).finally(() => child.kill());
      },
      async order() {
        const ends = [];
        await Promise.all([3, 1, 2].map((seconds) => clock.sleep(seconds * 1000).then(() => ends.push(seconds))));
        return ends.join("");
      },
      async polling() {
        const [limit, beat] = [setTimeout(fire, 500_000), setInterval(() => {}, 5)];
        const server = createServer().listen(0, "127.0.0.1");
        for (let round = 0; round < 20; round++) await nodes().then(() => clock.sleep(10_000));
        const isHeld = limit.hasRef() && beat.hasRef();
        clearTimeout(limit), clearInterval(beat), server.close();
        return String(isHeld);
      },
      watchdog: () => (clock.sleep(1001).then(fire), "left"),
      soon: () => (clock.sleep(900).then(fire), "left"),
      stuck: () => clock.sleep(5000).then(() => new Promise(() => {})),
    };
    const way = values.getRaw("demo.way");
    if (values.exists("demo.result")) values.set("demo.elapsed", clock.now() - new Date("2025-01-01"));
    else values.set("demo.result", await ways[way]());
  };`;

test("a fake sleep ends when the hook has nothing else to wait for", async () => {
  const ends = (way, result, elapsed) => ({
    name: way,
    values: { demo: { way } },
    steps: ["run", "run"],
    expect: { values: { demo: { result, elapsed } } },
  });
  const fails = (way, error) => ({ name: way, values: { demo: { way } }, expect: { error } });
  const cases = [
    ...["calls", "child", "file", "thread", "timer", "event"].map((way) => ends(way, "work", 0)),
    ends("watch", "sleep", 30_000),
    ends("hung", "sleep", 50),
    ends("order", "123", 3000),
    ends("polling", "true", 200_000),
    ends("watchdog", "left", 0),
    fails("soon", "fired"),
    fails("stuck", "never settled"),
  ];
  const { out } = await runCases({ "hook.mjs": HOOK }, cases);
  expect(out).toContain(`\n${cases.length} passed`);
});
