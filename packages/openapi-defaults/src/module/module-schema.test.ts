import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { folderOf } from "../fixtures/folder";
import { loadModuleSchema } from "./module-schema";

const load = (schema, others = {}) => loadModuleSchema(folderOf({ "values.yaml": schema, ...others })("values.yaml"));
const withRule = (expression) => ({ "x-deckhouse-validations": [{ expression, message: "the rule's message" }] });

describe("validate", () => {
  test("lists every problem with its full path, a failed rule hiding none", () => {
    const schema = load({
      ...withRule("size(self.ports) < 2"),
      properties: {
        ports: { items: { required: ["name"], properties: { port: { type: "integer", maximum: 65535 } } } },
        labels: { additionalProperties: { type: "string", minLength: 2, pattern: "^a" } },
        mode: { enum: ["Auto", "Manual"] },
      },
    });
    const values = { ports: [{ port: "80" }, { port: 70000 }], labels: { "a.io/b": "b" }, mode: "auto", lables: {} };
    expect(schema.validate(values)).toEqual([
      { path: "", message: "the rule's message" },
      { path: "ports.0.port", message: 'Must be an integer, but is "80".' },
      { path: "ports.0.name", message: "Is required, but is missing." },
      { path: "ports.1.port", message: "Must be at most 65535, but is 70000." },
      { path: "ports.1.name", message: "Is required, but is missing." },
      { path: "labels.a\\.io/b", message: "Must have at least 2 characters, but has 1." },
      { path: "labels.a\\.io/b", message: 'Must match the pattern ^a, but is "b".' },
      { path: "mode", message: 'Must be one of "Auto", "Manual", but is "auto".' },
      { path: "lables", message: 'Is not a key that the schema allows. Did you mean "labels"?' },
    ]);
  });

  test("shows the faults of the oneOf branch that came closest", () => {
    const branches = [{ type: "string" }, { type: "object", required: ["max"] }];
    const problems = load({ properties: { a: { oneOf: branches } } }).validate({ a: {} });
    expect(problems.map(({ path }) => path)).toEqual(["a", "a.max"]);
  });

  test("skips a rule that reads oldSelf where the old values lack the key", () => {
    const schema = load({ properties: { a: withRule("self == oldSelf") } });
    expect(schema.validate({ a: 1 }, { oldValues: {} })).toEqual([]);
    expect(schema.validate({ a: 1 }, { oldValues: { a: 2 } })).toEqual([{ path: "a", message: "the rule's message" }]);
  });

  test("answers on a pattern that would hang a backtracking engine", () => {
    const schema = load({ properties: { a: { pattern: "^(a+)+$", ...withRule("self.matches('^(a+)+$')") } } });
    expect(schema.validate({ a: `${"a".repeat(200)}!` })).toHaveLength(2);
  });

  test("stops a rule that doubles a string without end", () => {
    const doubling = `[self]${".map(s, s + s)".repeat(40)}.size() > 0`;
    const [problem] = load({ properties: { a: withRule(doubling) } }).validate({ a: "a" });
    expect(problem.message).toMatch(/was stopped at the limit/);
  });

  test.for([
    [[null], /validate: expected a plain object, but got null/],
    [["a: 1"], /got a string. Parse the text/],
    [[{ a: new Map() }], /the value at a is a Map/],
    [[{}, { forhelm: true }], /Did you mean "forHelm"/],
    [[{}, { forHelm: "yes" }], /forHelm is true or false/],
    [[{}, { oldValues: [] }], /oldValues: expected a plain object/],
    [[{}, true], /the options are an object/],
  ])("refuses the arguments %j", ([args, message]) => {
    expect(() => load({}).validate(...args)).toThrow(message);
  });
});

describe("applyDefaults", () => {
  test("shares nothing with its argument or with an earlier result", () => {
    const schema = load({ properties: { list: { default: [] }, given: { properties: { a: { default: 1 } } } } });
    const values = { given: {} };
    schema.applyDefaults(values).list.push("changed");
    expect(values).toEqual({ given: {} });
    expect(schema.applyDefaults(values)).toEqual({ list: [], given: { a: 1 } });
  });

  test("treats __proto__ and constructor as data", () => {
    const schema = load(
      "properties: {__proto__: {default: {a: 1}, additionalProperties: true}}\nrequired: [constructor]",
    );
    const values = schema.applyDefaults({});
    expect(JSON.stringify(values)).toBe('{"__proto__":{"a":1}}');
    expect(schema.validate(values).map(({ path }) => path)).toEqual(["constructor"]);
  });
});

describe("loading", () => {
  test("takes a file URL, and follows a $ref into another file", () => {
    const path = folderOf({
      "values.yaml": { properties: { a: { $ref: "shared/my%20types.yaml#/port" } } },
      "shared/my types.yaml": { port: { $ref: "#/base" }, base: { default: 80 } },
    })("values.yaml");
    expect(loadModuleSchema(pathToFileURL(path)).applyDefaults({})).toEqual({ a: 80 });
  });

  test("takes an empty file for no schema", () => {
    expect(load("").validate({ anything: 1 })).toEqual([]);
  });

  test.for([
    [{ properties: { a: { required: true } } }, /values\.yaml: properties\[a\]\.required must be a list of names/],
    [{ definitions: { port: {} }, not: { $ref: "#/definitions/prot" } }, /leads nowhere.*Did you mean "port"/],
    [{ not: { $ref: "other.yaml#/a" } }, /there is no file .*other\.yaml/],
    [{ not: { $ref: "https://schemas.example/a.json" } }, /nothing is fetched/],
  ])("names what is wrong with %j", ([schema, message]) => {
    expect(() => load(schema)).toThrow(message);
  });

  test("refuses a $ref that only leads to itself", () => {
    const schema = load({ properties: { a: { $ref: "#/properties/a" } } });
    expect(() => schema.validate({ a: 1 })).toThrow(/a \$ref that leads to itself/);
  });

  const doubling = (wrap) => {
    const level = (n) => (n === 40 ? {} : wrap({ $ref: `#/definitions/${n + 1}` }));
    return { $ref: "#/definitions/0", definitions: { ...Array.from({ length: 41 }, (_, n) => level(n)) } };
  };

  test("refuses references that multiply the defaults", () => {
    const schema = load(doubling((next) => ({ default: {}, properties: { a: next, b: next } })));
    expect(() => schema.applyDefaults({})).toThrow(/more than the limit/);
  });

  test("refuses references that multiply the branches", () => {
    expect(() => load(doubling((next) => ({ allOf: [next, next] }))).validate({})).toThrow(/limit of 100000 branches/);
  });
});
