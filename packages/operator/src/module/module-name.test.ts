import { expect, test } from "vitest";
import { readRecording } from "../../../../tooling/test-data";
import { moduleKey, nameOfKey } from "./module-name";

test.each(readRecording("operator/module-names.json"))("$name has the key $key", ({ name, key, restored }) => {
  expect([moduleKey(name), nameOfKey(key)]).toEqual([key, restored]);
});
