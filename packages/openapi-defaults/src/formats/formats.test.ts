import fc from "fast-check";
import { expect, test } from "vitest";
import { readRecording } from "../../../../tooling/test-data";
import { KUBERNETES_FORMATS } from "./kubernetes";
import { OPERATOR_FORMATS } from "./operator";

test.for(readRecording("openapi/formats.json"))("$format: $text", ({ format, text, operator, kubernetes }) => {
  const passes = (formats) => formats[format.replaceAll("-", "")]?.(text) ?? true;
  expect({ operator: passes(OPERATOR_FORMATS), kubernetes: passes(KUBERNETES_FORMATS) }).toEqual({
    operator,
    kubernetes,
  });
});

test("every format gives a verdict on a damaged text", () => {
  const texts = fc.constantFrom(...readRecording("openapi/formats.json").map(({ text }) => text));
  const checks = [OPERATOR_FORMATS, KUBERNETES_FORMATS].flatMap(Object.values);
  const survives = (text, at, sign) => {
    const cut = at % (text.length + 1);
    return checks.every((check) => typeof check(text.slice(0, cut) + sign + text.slice(cut + 1)) === "boolean");
  };
  const signs = fc.constantFrom(...'%:/.@[]"\\-+ 09é\0', "", "\ud800", "9".repeat(30));
  fc.assert(fc.property(texts, fc.nat(), signs, survives), { seed: 2, numRuns: 500 });
});
