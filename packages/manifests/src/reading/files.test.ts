import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, test } from "vitest";
import { readFileBytes, toPath } from "./files";
import { MAX_INPUT_SIZE } from "./limits";

const folder = mkdtempSync(join(tmpdir(), "hookrig-files-"));
afterAll(() => rmSync(folder, { recursive: true }));

test("reads a file by its path or URL", () => {
  const path = join(folder, "моё состояние #1.YAML");
  const text = "a: 1\n".repeat(30_000);
  writeFileSync(path, text);
  for (const name of [path, pathToFileURL(path), pathToFileURL(path).href]) {
    expect(Buffer.from(readFileBytes(name)).toString()).toBe(text);
  }
});

test("says why a file cannot be read", () => {
  const large = join(folder, "large.yaml");
  writeFileSync(large, "");
  truncateSync(large, MAX_INPUT_SIZE + 1);
  expect(() => readFileBytes(large)).toThrow("large.yaml: larger than the limit of 128 MiB");
  expect(() => readFileBytes(join(folder, "none.yaml"))).toThrow("none.yaml: no such file");
  expect(() => readFileBytes(folder)).toThrow("this is a folder");
});

test("toPath gives an absolute path, and refuses what names no local file", () => {
  expect(toPath("a/../b")).toBe(resolve("b"));
  expect(() => toPath(new URL("data:,a"))).toThrow("not the URL of a local file");
  expect(() => toPath(undefined)).toThrow("Expected a path");
});
