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
