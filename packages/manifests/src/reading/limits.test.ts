import { expect, test } from "vitest";
import { parseDocuments } from "./documents";
import { MAX_INPUT_SIZE, MAX_VALUES } from "./limits";

const NESTINGS = {
  "flow lists": (depth) => "[".repeat(depth) + "]".repeat(depth),
  "block lists": (depth) => `${"- ".repeat(depth)}a`,
  "block mappings": (depth) => Array.from({ length: depth }, (_, i) => `${" ".repeat(i)}a: &x\n`).join(""),
  JSON: (depth) => `${'{"a":'.repeat(depth)}1${"}".repeat(depth)}`,
  aliases: (depth) => `- &a ${"[".repeat(500)}${"]".repeat(500)}\n${"- ".repeat(depth - 500)}*a`,
};

test.each(Object.entries(NESTINGS))("%s nest up to the limit, and no further", (_, nest) => {
  expect(parseDocuments(nest(1000))).toHaveLength(1);
  expect(() => parseDocuments(nest(1001))).toThrow("limit of 1000 levels");
});

const laughs = Array.from({ length: 30 }, (_, i) => `a${i + 1}: &a${i + 1} [${`*a${i},`.repeat(9)}]\n`).join("");

test.each([
  ["size", () => new Uint8Array(MAX_INPUT_SIZE + 1), "limit of 128 MiB"],
  ["values", () => `{"a":[${"1,".repeat(MAX_VALUES)}1]}`, "limit of 5000000"],
  ["lines", () => `a: b${"\n".repeat(MAX_VALUES + 1)}`, "limit of 5000000"],
  ["nested aliases", () => `a0: &a0 [x]\n${laughs}`, "aliases expand past the limit"],
  ["aliases of a long text", () => `a: &a ${"x".repeat(1e6)}\nb: [${"*a,".repeat(1000)}]`, "aliases expand past"],
  ["size of rare YAML", () => `a: !<t> 1\n${"b: 1\n".repeat(60_000)}`, "limit of 256 KiB"],
  ["depth of rare YAML", () => `a: !<t> ${"[".repeat(3000)}${"]".repeat(3000)}`, "limit of 300 levels"],
  [
    "size of all rare YAML",
    () => `a: !<t> ${"b".repeat(250_000)}\n---\n`.repeat(2),
    "document 2, line 3: a document with rare YAML",
  ],
])("the limit on %s", (_, make, message) => {
  expect(() => parseDocuments(make())).toThrow(message);
});
