import { expect, test } from "vitest";
import { checkCrdSchema } from "../kinds/apiextensions/schema-checks/schema";
import { compileCrdSchema } from "./compile";

const objectOf = (properties, more = {}) => ({ type: "object", properties, ...more });
const withRule = (rule) => ({ "x-kubernetes-validations": [{ rule }] });

test("what needs no change is shared, and a default is a copy", () => {
  const document = objectOf({ same: objectOf({ a: { type: "integer" } }), made: objectOf({}, { default: {} }) });
  const schema = compileCrdSchema(document);
  const object = { same: { a: 1 } };
  expect(schema.prune(object).object).toBe(object);
  const defaulted = schema.applyDefaults(object);
  expect(defaulted.same).toBe(object.same);
  expect(defaulted.made).not.toBe(document.properties.made.default);
  expect(schema.applyDefaults(defaulted)).toBe(defaulted);
});

test("a keyword of the wrong type is an error only once the schema is used", () => {
  const document = objectOf({ a: { type: "string", maxLength: "1" } });
  const schema = compileCrdSchema(document);
  expect(() => schema.prune({})).toThrow("openAPIV3Schema.properties[a].maxLength must be a whole number");
  expect(checkCrdSchema(document, "s").map(({ field }) => field)).toEqual(["s.properties[a].maxLength"]);
});

test("a rule that does not compile fails each object that it would judge", () => {
  const [error] = compileCrdSchema(objectOf({}, withRule("self.nope"))).validate({});
  expect(error.message).toMatch(/rule compile error: compilation failed: .*undefined field 'nope'/);
});

test("a runaway rule is stopped, and no rule runs after it", () => {
  const cubic = "self.all(a, self.all(b, self.all(c, true))) || true";
  const list = { type: "array", items: { type: "integer" }, ...withRule(cubic) };
  const schema = compileCrdSchema(objectOf({ list, next: { type: "integer", ...withRule("false") } }));
  expect(schema.validate({ list: Array(1000).fill(1), next: 1 })).toEqual([
    { type: "FieldValueInvalid", field: "list", message: expect.stringContaining("actual cost limit exceeded") },
  ]);
});
