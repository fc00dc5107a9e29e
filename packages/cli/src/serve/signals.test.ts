import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { folderWith } from "../test/fixtures/hookrig";

// Signals need a process of their own, so these run what `pnpm test` has just built.
const bin = fileURLToPath(new URL("../../dist/bin.js", import.meta.url));

async function startServe(args, stdin = "") {
  const scratch = folderWith({});
  const env = { ...process.env, HOME: scratch, TMPDIR: scratch };
  const child = spawn(process.execPath, [bin, "serve", ...args], { env });
  onTestFinished(() => void child.kill());
  child.stdin.end(stdin);
  const exited = once(child, "exit");
  const [printed] = await Promise.race([once(child.stdout, "data"), exited]);
  return { child, scratch, exited, printed: String(printed) };
}

test.each(["SIGINT", "SIGTERM", "SIGHUP"] as const)("%s ends the watches, tidies up and gives 0", async (signal) => {
  const state = "{apiVersion: v1, kind: Node, metadata: {name: a}}";
  const { child, scratch, exited, printed } = await startServe(["--state", "-"], state);
  const [, url, kubeconfig = ""] = printed.match(/^Serving a fake cluster at (.*)\nexport KUBECONFIG=(.*)\n$/) ?? [];
  expect(readFileSync(kubeconfig, "utf8")).toContain(`server: ${url}\n`);
  const watch = await fetch(`${url}/api/v1/nodes?watch=1`);

  child.kill(signal);
  expect(await watch.json()).toMatchObject({ type: "ADDED", object: { metadata: { name: "a" } } });
  expect(await exited).toEqual([0, null]);
  expect(readdirSync(scratch)).toEqual([]);
});

test.each(["SIGINT", "SIGTERM"] as const)("%s goes to the command, which is served until it ends", async (signal) => {
  const client = `
    const url = require("node:fs").readFileSync(process.env.KUBECONFIG, "utf8").match(/server: (.*)/)[1];
    process.on("${signal}", async () => process.exit((await fetch(url + "/readyz")).status));
    setTimeout(() => {}, 60_000);
    console.log("ready");`;
  const { child, scratch, exited, printed } = await startServe(["--", process.execPath, "-e", client]);
  expect(printed).toBe("ready\n");

  child.kill(signal);
  expect(await exited).toEqual([200, null]);
  expect(readdirSync(scratch)).toEqual([]);
});
