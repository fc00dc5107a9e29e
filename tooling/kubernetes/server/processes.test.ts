import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { scratchFolder } from "../scratch-folder";
import { Processes } from "./processes";

test("a program that ends is reported with its log, and stop() ends the others", async () => {
  const processes = new Processes(scratchFolder());
  processes.start(process.execPath, ["-e", "process.on('SIGTERM', () => {}).stdin.resume(); console.log(process.pid)"]);
  const pid = await vi.waitUntil(() => Number(readFileSync(join(processes.folder, "node.log"), "utf8")), 30_000);
  processes.start("sh", ["-c", "echo no disk >&2; exit 3"]);
  await once(processes.failed, "abort");
  expect(processes.failed.reason.message).toBe("sh ended with code 3. The end of its log:\nno disk");
  await processes.stop();
  expect(() => process.kill(pid, 0)).toThrow("ESRCH");
});

test("a program that is missing is reported", async () => {
  const processes = new Processes(scratchFolder());
  processes.start(join(processes.folder, "etcd"), []);
  await processes.stop();
  expect(processes.failed.reason.message).toMatch(/^etcd did not start: .*ENOENT/);
});
