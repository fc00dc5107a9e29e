import { afterEach, expect, test, vi } from "vitest";
import { parseDocuments } from "../index";
import { jsonValues, parseValues, readYamlV3 } from "../internal";

afterEach(() => vi.restoreAllMocks());

const [ODD, MAX] = ["9007199254740993", "9223372036854775807"];
let serial = 0;

/** Each text has a source of its own, since a message is said once. */
function warningsOf(text, read = (given, source) => parseDocuments(given, { source })) {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const source = `file${++serial}`;
  read(text, source);
  read(text, source);
  return warn.mock.calls.map(([message]) => message.replace(source, "file"));
}

test("the warning has the place, both numbers and the cure, and is said once", () => {
  expect(warningsOf(`a: 1\n---\nb:\n  id: ${ODD}\n`)).toEqual([
    `hookrig: file, document 2, line 4: the integer ${ODD} is rounded to 9007199254740992, since numbers are doubles here. If its digits matter, write it as a string.`,
  ]);
});

test.each([
  [`a:\n- -${ODD}`, 2, `-${ODD}`],
  [`a: {b: [1,\n ${ODD}]}`, 2, ODD],
  ["a: 0x20_0000_0000_0001", 1, ODD],
  [`a: !!int "${ODD}"`, 1, ODD],
  [`a: 1\n---\nb: ${ODD}\nc: !<tag:yaml.org,2002:str> d`, 3, ODD],
  [`a: &a ${ODD}\nb: *a`, 1, ODD],
  ["a: 123456789012345678901234567890", 1, "123456789012345678901234567890"],
  [`{"a": "\\"${MAX}", "b": 1.5e3,\n"c": [-${ODD}]}`, 2, `-${ODD}`],
  [`{"a": 1}\n{"pad": "${"x".repeat(5000)}",\n"b": ${ODD}}`, 3, ODD],
  [`limits: {maximum: ${MAX}}`, 1, MAX],
  [`maximum: ${MAX}`, 1, MAX],
  [`items:\n- maximum: ${MAX}`, 2, MAX],
  [`properties:\n  a:\n    maximum: ${MAX}\n    default: ${MAX}`, 4, MAX],
  [`properties: {a: {default: {maximum: ${MAX}}}}`, 1, MAX],
])("a rounded integer is warned of (%#)", (text, line, integer) => {
  expect(warningsOf(text)).toEqual([expect.stringContaining(`line ${line}: the integer ${integer} is rounded`)]);
});

test.each([
  "a: [9007199254740991, 9007199254740992, 9007199254740994, -9223372036854775808, 100000000000000000000]",
  '{"a": [9007199254740992, 18446744073709551616, 1e30, 0.12345678901234567890, 9007199254740993.5]}',
  `a: ["${ODD}", ${ODD}.0, !!float ${ODD}, !!str ${ODD}, ${ODD}x, ${ODD}: key] # ${ODD}`,
  `${ODD}: key`,
  `type: object\nproperties: {a: {items: {oneOf: [{maximum: ${MAX}, minimum: -${MAX}}]}}}`,
  `definitions: {size: {maxLength: ${MAX}}}`,
  `{type: integer, maximum: ${MAX}}`,
  `{"cases": [{"crd": {"openAPIV3Schema": {"properties": {"a": {"maximum": ${MAX}}}}}}]}`,
])("what is exact, no integer or a schema's bound is not: %s", (text) => {
  expect(warningsOf(text)).toEqual([]);
});

test.each([
  ["values", parseValues],
  ["a hook's JSON", (text, source) => [...jsonValues(text, source)]],
  ["a hook's YAML", (text, source) => readYamlV3(text, () => undefined, source)],
])("so it is in %s", (_, read) => {
  const text = `{"openAPIV3Schema": {"maximum": ${MAX}},\n"a": ${ODD}}`;
  expect(warningsOf(text, read)).toEqual([
    expect.stringMatching(/^hookrig: file, .*line 2: the integer 9007199254740993/),
  ]);
});

test("past ten in a document, the rest are counted", () => {
  const warnings = warningsOf(`- ${ODD}\n`.repeat(25));
  expect(warnings).toHaveLength(11);
  expect(warnings.at(-1)).toMatch(/line 11: .* 15 more/);
});
