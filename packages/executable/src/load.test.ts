import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { hookOf } from "@hookrig/core/internal";
import { InputError } from "@hookrig/manifests/internal";
import { describe, expect, test } from "vitest";
import { passingTime } from "../../../tooling/pass-time";
import { batch, file, inputOf, shellHook } from "./fixtures/testing";
import { listHooks, loadExecutable } from "./index";

async function expectRefusal(loading, message) {
  await expect(loading).rejects.toThrow(message);
  await expect(loading).rejects.toBeInstanceOf(InputError);
}

test("a shell hook is named as each operator names it", async () => {
  const path = shellHook("", { name: "hooks/net/a b.sh" });
  const { config, handler } = await loadExecutable(pathToFileURL(path));
  expect(config.onStartup).toEqual({ order: 1 });
  expect(["shell-operator", "addon-operator"].map(hookOf(config, handler).name)).toEqual([
    "net/a b.sh",
    "hooks/net/a b.sh",
  ]);
  expect(await listHooks(path)).toMatchObject([{ index: 0, name: "a b.sh" }]);
});

test("a shell hook with no extension loads even if it hangs on the batch questions", async () => {
  const path = shellHook('touch "$0.hangs"; sleep 100', { name: "hooks/a" });
  const { config, handler } = await passingTime(1500, `${path}.hangs`, () => loadExecutable(path, { timeoutMs: 1500 }));
  expect(hookOf(config, handler).style).toBe("shell");
});

describe("a batch", () => {
  const names = ["first", "twin", "twin", "0"];

  test("lists its numbered hooks", async () => {
    const listed = await listHooks(batch(names));
    expect(listed.map(({ index, name }) => [index, name])).toEqual([...names.entries()]);
  });

  test.each([
    ["first", "hook run 0"],
    [2, "hook run 2"],
    ["1", "hook run 1"],
    ["0", "hook run 3"],
    [0, "hook run 0"],
    ["readiness", "hook ready"],
  ])("runs the hook %j as %s", async (hook, call) => {
    const input = inputOf();
    await (await loadExecutable(batch(names, 'echo "$@"'), { hook })).handler(input);
    expect(input.messages()).toEqual([call]);
  });

  test.each([
    [undefined, "pick one hook of this batch"],
    ["twin", "Pick one by number"],
    ["frist", 'Did you mean "first"?'],
    [4, "Its hooks are 0 (first), 1 (twin)"],
    [-1, "there is no hook -1"],
  ])("refuses the choice %j", (hook, message) => expectRefusal(loadExecutable(batch(names), { hook }), message));
});

test.each([
  ["a.sh", "#!/bin/sh\n", 0o644, "chmod +x"],
  ["a.sh", "#!/usr/bin/env bash\r\necho\r\n", 0o755, "CRLF"],
  ["a.sh", "\ufeff#!/bin/sh\n", 0o755, "byte order mark"],
  ["a.sh", "echo 'configVersion: v1'\n", 0o755, "has no #! line"],
  ["a.py", "#!/no/such/python\n", 0o755, '"/no/such/python", which is not installed'],
  ["a.py", "#!/usr/bin/env python0\n", 0o755, '"python0", which is not on PATH'],
  ["main", `\x7fELF${"\0".repeat(40)}`, 0o755, "another system"],
  ["hooks/.a.sh", "#!/bin/sh\n", 0o755, "starts with a dot"],
  ["hooks/a.txt", "#!/bin/sh\n", 0o755, "no .txt file"],
  ["hooks/x/venv/a.sh", "#!/bin/sh\n", 0o755, "does not look into venv/"],
  ["a.sh", "#!/bin/sh\necho oops >&2; exit 4", 0o755, "--config failed with exit status 4:\noops"],
  ["a.sh", "#!/bin/sh\necho 'a: ['", 0o755, "--config: its output, document 1, line"],
  ["a.sh", "#!/bin/sh\necho '{configVersion: v1, schedule: [{crontab: x}]}'", 0o755, "is no crontab"],
])("%s holding %j names its fault", (name, content, mode, message) =>
  expectRefusal(loadExecutable(file(name, content, mode)), message),
);

test("only folders below hooks/ are skipped", async () => {
  expect(await listHooks(shellHook("", { name: ".cache/lib/hooks/a.sh" }))).toHaveLength(1);
});

test("a path must name a file", async () => {
  await expectRefusal(loadExecutable(`${shellHook("")}x`), "no such file");
  await expectRefusal(loadExecutable(dirname(shellHook(""))), "this is a folder");
});

test.each([
  [{ timeout: 1 }, 'Did you mean "timeoutMs"?'],
  [{ timeoutMs: 0 }, "above 0"],
  [{ timeoutMs: Number.POSITIVE_INFINITY }, "up to"],
  [{ hook: "other" }, 'there is no hook "other"'],
  [{ env: { A: 1 } }, "must be a string"],
  [{ env: { KUBECONFIG: "x" } }, "real cluster"],
  [{ env: { VALUES_PATH: "x" } }, "the operator sets this"],
])("refuses the options %j", (options, message) => expectRefusal(loadExecutable(shellHook(""), options), message));
