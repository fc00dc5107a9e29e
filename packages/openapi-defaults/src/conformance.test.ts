import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeShared, readRecording } from "../../../tooling/test-data";
import { folderOf } from "./fixtures/folder";
import { loadOpenAPISchema } from "./harness/load";
import { mergeValues } from "./harness/merge-values";
import { schemaDefaults } from "./harness/schema-defaults";
import { loadModuleSchema } from "./module/module-schema";

test.for(readRecording("openapi/cases.json"))("$name", (recorded) => {
  const path = folderOf(recorded.files)(recorded.schema);
  const inputError = expect.objectContaining({ name: "InputError" });

  if (recorded.harnessLoadError) expect(() => loadOpenAPISchema(path)).toThrow(inputError);
  else {
    const defaults = schemaDefaults(loadOpenAPISchema(path));
    expect(defaults).toEqual(recorded.harnessDefaults);
    expect(mergeValues(defaults, recorded.values)).toEqual(recorded.harnessMerged);
  }

  if (recorded.operatorLoadError) return expect(() => loadModuleSchema(path)).toThrow(inputError);
  const schema = loadModuleSchema(path);
  const defaulted = schema.applyDefaults(recorded.values);
  expect(defaulted).toEqual(recorded.operatorDefaulted);
  expectVerdict(schema.validate(defaulted, { oldValues: recorded.oldValues }), recorded, "m");
  if (recorded.helm) expectVerdict(schema.validate(defaulted, { forHelm: true }), recorded.helm, "m");
});

/** The verdict is the operator's, and each path that it names is among ours. Its paths leave out most indexes. */
function expectVerdict(problems, { valid, errors = [] }, key) {
  expect(problems.length === 0, JSON.stringify(problems)).toBe(valid);
  const bare = (path) => path.replaceAll("\\", "").replace(/\.\d+(?=\.|$)/g, "");
  const ours = problems.map(({ path }) => bare(path === "" ? key : `${key}.${path}`));
  for (const error of errors) {
    const path = /^(\S+) in body/.exec(error)?.[1];
    if (path) expect(ours).toContain(bare(path));
  }
}

describeShared("real modules", "modules", (root) => {
  const modules = readdirSync(root).filter((name) => existsSync(join(root, name, "answers.json")));
  test.for(modules)("%s", (name) => {
    const answers = JSON.parse(readFileSync(join(root, name, "answers.json"), "utf8"));
    for (const [section, file] of Object.entries({ configValues: "config-values.yaml", values: "values.yaml" })) {
      const path = join(root, name, file);
      const schema = loadModuleSchema(path);
      expect(schemaDefaults(loadOpenAPISchema(path))).toEqual(answers.harness[section]);
      expect(schema.applyDefaults({})).toEqual(answers.operator[section]);
      for (const recorded of (answers.cases ?? []).filter((each) => each.section === section)) {
        const defaulted = schema.applyDefaults(recorded.values);
        expectVerdict(schema.validate(defaulted), recorded, answers.moduleKey);
        if (recorded.valid) expect(defaulted).toEqual(recorded.defaulted);
        expect(schema.validate(recorded.values).length === 0).toBe(recorded.validAsWritten);
      }
    }
  });
});
