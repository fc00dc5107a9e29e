import { expect, test } from "vitest";
import { readRecording } from "../../../../tooling/test-data";
import { folderOf } from "../fixtures/folder";
import { loadModuleSchema } from "./module-schema";

test.for(readRecording("openapi/untidy.json"))("$name", ({ schema: text, config = "", loadError, answers }) => {
  const path = folderOf({ "values.yaml": text, "config-values.yaml": config })("values.yaml");
  if (loadError) return expect(() => loadModuleSchema(path)).toThrow(expect.objectContaining({ name: "InputError" }));
  const schema = loadModuleSchema(path);
  for (const { values, defaulted, valid } of answers) {
    expect(schema.applyDefaults(values)).toEqual(defaulted);
    const problems = schema.validate(defaulted);
    expect(problems.length === 0, JSON.stringify({ values, problems })).toBe(valid);
  }
});
