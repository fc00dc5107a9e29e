import { readdirSync, readlinkSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { describeUnless } from "../../../../tooling/test-data";
import { bubblewrapProblem } from "../fixtures/bubblewrap";
import { file, runBody } from "../fixtures/testing";
import { listHooks } from "../index";
import * as pipes from "./pipes";

function testStandardFiles(options) {
  test("can be opened again by name, and truncation loses nothing", async () => {
    const body = `set -e; [ -p /dev/stdout ]; [ -p /dev/stderr ]
      echo 1; echo 2 >/dev/stdout; echo 3 | tee /dev/stdout; echo 4 >>/dev/fd/1
      echo a >&2; echo b >/dev/stderr; echo c >/proc/self/fd/2
      [ /dev/stdin -ef /dev/null ]; cat - /dev/stdin; ! echo 2>/dev/null >&0`;
    expect(await runBody(body, options)).toEqual({ lines: ["1", "2", "3", "3", "4", "a", "b", "c"] });
  });

  test("serve --config too", async () => {
    const path = file("a.sh", `#!/bin/sh -e\necho configVersion: v1\necho onStartup: 1 >/dev/stdout`);
    expect(await listHooks(path, options)).toMatchObject([{ config: { onStartup: { order: 1 } } }]);
  });
}

describe.runIf(process.platform === "linux")("the standard files", () => {
  testStandardFiles({});

  test("keep long outputs whole and apart, and wait for a child's", async () => {
    const numbers = (first) => Array.from({ length: 20_000 }, (_, index) => String(first + index));
    const firsts = [100_000, 200_000, 300_000];
    const runs = firsts.map((first) => runBody(`(sleep 0.02; seq ${first} ${first + 19_999}) &`));
    expect(await Promise.all(runs)).toEqual(firsts.map((first) => ({ lines: numbers(first) })));
  });

  test("are closed after the last call", async () => {
    const { lines } = await runBody("readlink /proc/$$/fd/1 /proc/$$/fd/2");
    const targetOf = (descriptor) => {
      try {
        return readlinkSync(`/proc/self/fd/${descriptor}`);
      } catch {
        return undefined;
      }
    };
    expect(lines).toEqual([expect.stringContaining("(deleted)"), expect.stringContaining("(deleted)")]);
    await vi.waitUntil(() => !readdirSync("/proc/self/fd").some((each) => lines.includes(targetOf(each))), 10_000);
  });
});

describeUnless(bubblewrapProblem(), "the standard files with a mount", () => {
  testStandardFiles({ mounts: { "/hookrig-image": "." } });
});

test("where there are no pipes, sockets carry the output", async () => {
  const spy = vi.spyOn(pipes, "takePipes").mockReturnValue(undefined);
  const result = await runBody("[ -S /dev/stdout ] && echo out; echo err >&2").finally(() => spy.mockRestore());
  expect(result).toEqual({ lines: ["out", "err"] });
});
