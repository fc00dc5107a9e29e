import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { readInputFiles } from "./files";

test("an integer that reading rounds is warned of, with its file", () => {
  const folder = mkdtempSync(join(tmpdir(), "hookrig-"));
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => {
    vi.restoreAllMocks().unstubAllEnvs();
    rmSync(folder, { recursive: true });
  });
  const files = { BINDING_CONTEXT_PATH: "[]", VALUES_PATH: '{"id": 9007199254740993}', CONFIG_VALUES_PATH: "{}" };
  for (const [name, text] of Object.entries(files)) {
    writeFileSync(join(folder, name), text);
    vi.stubEnv(name, join(folder, name));
  }
  readInputFiles();
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/VALUES_PATH, line 1.*9007199254740993 is rounded/)]]);
});
