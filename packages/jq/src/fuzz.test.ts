import fc from "fast-check";
import { expect, test } from "vitest";
import { readRecording } from "../../../tooling/test-data";
import { answerOf, deepFreeze } from "./fixtures/answer";

const settings = { seed: 1, numRuns: 1500 };
const filters = fc.constantFrom(...["hooks", "programs"].flatMap((name) => readRecording(`jq/${name}.json`)));

/** `answerOf` lets through any error but a JqError. */
function expectJsonOrOwnError(filter, input) {
  const { outputs } = answerOf(filter, deepFreeze(input), { timeoutMs: 20 });
  expect(JSON.parse(JSON.stringify(outputs))).toEqual(outputs);
}

test("any text gives a result or a JqError", () => {
  const texts = fc.oneof(fc.string(), fc.string({ unit: "binary" }));
  fc.assert(
    fc.property(texts, (filter) => expectJsonOrOwnError(filter, null)),
    settings,
  );
});

test("so does a real filter with a piece of another spliced in", () => {
  const splice = ({ filter, input }, other, at, from, length) => {
    const cut = at % (filter.length + 1);
    const piece = other.filter.slice(from % (other.filter.length + 1)).slice(0, length);
    expectJsonOrOwnError(filter.slice(0, cut) + piece + filter.slice(cut + length), input);
  };
  fc.assert(fc.property(filters, filters, fc.nat(), fc.nat(), fc.nat(6), splice), settings);
});

test("so does any builtin on any values", () => {
  const calls = fc.constantFrom(...readRecording("jq/builtins.json")).map((signature) => {
    const [name, arity] = signature.split("/");
    const args = Array.from({ length: Number(arity) }, (_, i) => `$all[${i + 1}]`);
    return `. as $all | .[0] | limit(5; ${name}${args.length > 0 ? `(${args.join("; ")})` : ""})`;
  });
  const values = fc.array(fc.jsonValue({ maxDepth: 2 }), { minLength: 5, maxLength: 5 });
  fc.assert(fc.property(calls, values, expectJsonOrOwnError), settings);
});
