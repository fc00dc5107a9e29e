import { expect, test } from "vitest";
import { configMap } from "../../fixtures/objects";
import { answer, guarded, printedWarnings, rules } from "../../fixtures/webhooks";

const withRule = (more) => ({ rules: [{ ...rules[0], ...more }] });

test.each([
  [withRule({ operations: ["create"] }), 'rules[0].operations[0]: Unsupported value: "create"'],
  [withRule({ operations: "CREATE" }), "must be a list"],
  [withRule({ apiVersions: undefined }), "rules[0].apiVersions: Required value"],
  [withRule({ apiVersions: ["apps/v1"] }), "a version alone"],
  [withRule({ apiGroups: ["core"] }), "a group alone"],
  [withRule({ resources: ["ConfigMap"] }), "a plural in lower case"],
  [withRule({ scope: "namespaced" }), "rules[0].scope"],
  [{ rules: undefined }, "at least one rule"],
])("a seeded webhook with %j is named once", async (more, text) => {
  const printed = printedWarnings();
  const { client } = guarded(answer, more);
  for (const name of ["a", "b"]) await client.create(configMap(name));
  expect(printed).toEqual([expect.stringContaining('"guard.example.com"')]);
  expect(printed[0]).toContain(text);
});

test.each(["objectSelector", "namespaceSelector"])("the error of a bad %s names it and its webhook", async (key) => {
  printedWarnings();
  const { client } = guarded(answer, { [key]: { app: "web" } });
  await expect(client.create(configMap("a"))).rejects.toThrow(new RegExp(`"guard.example.com".*${key}: .*"app"`));
});

test("a sound one is not warned of", async () => {
  const printed = printedWarnings();
  await guarded((review) => answer(review), { objectSelector: {}, namespaceSelector: null }).client.create(
    configMap("a"),
  );
  expect(printed).toEqual([]);
});
