import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { describeShared, readRecording } from "../../../tooling/test-data";
import { answerOf, deepFreeze } from "./fixtures/answer";

function replay(cases) {
  test.each(cases)("$filter", ({ filter, input, outputs, error, message }) => {
    // JSON cannot tell -0 from 0.
    expect(answerOf(filter, deepFreeze(input))).toEqual({
      outputs: JSON.parse(JSON.stringify(outputs)),
      error,
      message,
    });
  });
}

describe("filters of real hooks", () => replay(readRecording("jq/hooks.json")));

for (const name of ["manual", "suite"]) {
  describeShared(`jq's ${name}`, `conformance/jq/${name}.json`, (path) =>
    replay(JSON.parse(readFileSync(path, "utf8"))),
  );
}
