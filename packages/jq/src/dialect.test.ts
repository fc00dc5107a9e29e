import { expect, test } from "vitest";
import { readRecording } from "../../../tooling/test-data";
import { answerOf, deepFreeze } from "./fixtures/answer";
import { compile } from "./index";

const NEWER = { gojq: "0.12.18" };

/** By version and input, where we differ on purpose: numbers are doubles. */
const DEPARTURES = { "0.12.17 123456789012345678901234567890123": { outputs: ["1.2345678901234569e+32"] } };

test.each(["0.12.17", "0.12.18"])("gives the answers of gojq %s where the two may differ", (version) => {
  const { cases } = readRecording("jq/dialects.json");
  expect(cases.length).toBeGreaterThan(0);
  for (const { filter, input, [version]: answer } of cases) {
    const wanted = DEPARTURES[`${version} ${input}`] ?? answer;
    expect.soft(answerOf(filter, deepFreeze(input), undefined, version), filter).toEqual(wanted);
  }
});

test("each filter keeps its own dialect, and the default is the operators'", () => {
  const [newer, older] = [compile(".[:0.5]", NEWER), compile(".[:0.5]")];
  expect([newer, older, newer].map((filter) => filter.run([7]))).toEqual([[[7]], [[]], [[7]]]);
  expect([".[:0.5]"].map(compile)).toEqual([older]);
});

test.each(["toboolean", 'trimstr("-")', "1 + 2 as $n | $n"])("%s is said to need Deckhouse", (filter) => {
  expect(() => compile(filter)).toThrow(/\^\nThis needs gojq 0\.12\.18.*platform: "deckhouse"/s);
});

test("a filter with another mistake too is not", () => {
  expect(() => compile("toboolean | nonsense")).toThrow(/\^$/);
});

test.each([
  [{ gojq: "0.12.19" }, 'gojq must be "0.12.17"'],
  [{ gojq: "toString" }, 'gojq must be "0.12.17"'],
  [{ platform: "deckhouse" }, 'unknown option "platform"'],
  ["0.12.18", "the options must be an object"],
])("the options %j are refused", (options, message) => {
  expect(() => compile(".", options)).toThrow(message);
});

test("a symbol in the input is still no number", () => {
  expect(() => compile(".", NEWER).run([Symbol("id")])).toThrow("it holds a symbol");
});
