import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../scratch-folder";
import { updateFiles } from "./update-files";

test("a check names the rows that differ, and only a run without it writes them", () => {
  const root = scratchFolder();
  writeFileSync(join(root, "table"), "a 1\nb 2\n");
  const lines = [];
  const update = (check) => updateFiles(root, { table: "a 1\nb 3\n" }, { check, log: (line) => lines.push(line) });
  expect(update(true)).toBe(true);
  expect(lines).toEqual(["table: differs", "  - b 2", "  + b 3"]);
  expect(readFileSync(join(root, "table"), "utf8")).toBe("a 1\nb 2\n");
  expect([update(false), update(true)]).toEqual([true, false]);
});
