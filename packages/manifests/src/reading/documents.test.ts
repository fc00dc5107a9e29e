import { describe, expect, test } from "vitest";
import { InputError } from "../errors/input-error";
import { parseDocument, parseDocuments, parseValues } from "./documents";

describe("parseDocuments", () => {
  test("reads a template literal indented with tabs", () => {
    expect(parseDocuments("\n\t\ta:\n\t\t  b: |\n\t\t    x\n\n\t\t---\n\t\tc: 1\n\t")).toEqual([
      { a: { b: "x\n" } },
      { c: 1 },
    ]);
  });

  test.each([
    ["the fast reader", "a: &x {l: [1]}\nb: *x\nc: {<<: *x}\n"],
    ["the library", "a: &x {l: [1]}\nb: *x\nc: !<t> {<<: *x}\n"],
  ])("aliased parts are copies in %s", (_, text) => {
    const [{ a, b, c }] = parseDocuments(text);
    a.l.push(2);
    b.l.push(3);
    expect([a.l, b.l, c.l]).toEqual([[1, 2], [1, 3], [1]]);
  });

  test.each([
    "__proto__: {x: 1}",
    '{"__proto__": {"x": 1}}',
    "{__proto__: {x: 1}}",
    "<<: {__proto__: {x: 1}}",
    "__proto__: !<t> {x: 1}",
    `${Array.from({ length: 30 }, (_, i) => `k${i}: 1\n`).join("")}__proto__: {x: 1}`,
  ])("__proto__ is data (%#)", (text) => {
    const [document] = parseDocuments(text);
    expect(Object.getOwnPropertyDescriptor(document, "__proto__")?.value).toEqual({ x: 1 });
    expect(Object.getPrototypeOf(document)).toBe(Object.prototype);
  });

  test.each(["---\n...\n---\na: 1", "# note\n---#note\na: 1", '\xa0{"a": 1}', '{"a": 1}\n# a\n'])(
    "reads %j, as the decoder does",
    (text) => {
      expect(parseDocuments(text)).toEqual([{ a: 1 }]);
    },
  );

  test("keys that differ only beyond Latin-1 stay apart", () => {
    expect(parseDocuments("я: 1\nю: 2\nÿ: 3\nĺ: 4\n")).toEqual([{ я: 1, ю: 2, ÿ: 3, ĺ: 4 }]);
  });

  test.each([
    ["a: 1\n---\n# none\n---\nb:\n\tc: 1\n", "f.yaml, document 2, line 6: a tab"],
    ["\n    a: 1\n    ---\n    b: [1\n  ", 'document 2, line 4: the "[" that opens here is never closed'],
    ["a: 1\r\n---\r\nb: c: d\r\n", "document 2, line 3: a value without quotes"],
    ['{\n"a": 1\n}\n---\nb: "x\n', "document 2, line 5: the quote"],
    ['{\n  "a": 1\n  "b": 2\n}', 'line 3: expected "," or "}"'],
    ["a: 1\n---\nb: !<t> 1\nc: *none\n", 'document 2, line 4: the alias "*none"'],
    ["a: 1\nb:2\n", 'line 2: expected "key: value", but found "b:2"'],
    ["a: 1\n...\nb: 2\n", "line 3: Kubernetes would drop"],
    ["[1]\n[2]\n", "line 2: this line is no part"],
    ["# note\n...\n", 'line 2: no document stands before this "..."'],
    ["a: 1\n---\n...\n", 'line 3: no document stands before this "..."'],
    ["---#note\na: 1\n", 'line 1: at the start of a document "---#" is text'],
    ['{"a": 1}\n#\n', "line 2: the value that starts here is not valid JSON"],
    ["a: 1\nb:\xa02\n", "line 2: this line has a no-break space (U+00A0)"],
    ["kind:\xa0Pod\nspec: {}\n", "line 2: the line above has a no-break space"],
    ["a:\n  b: 1\n  -\u2003c\n", "line 3: this line has a special space (U+2003)"],
    ['{"a": 1e999}', "beyond 1.8e308"],
    ["a\0:\0", "UTF-16"],
    ["a: 1\nb: \ud800\n", "line 2: the control character U+D800"],
  ])("%j is refused with its place and cause", (text, message) => {
    expect(() => parseDocuments(text, { source: "f.yaml" })).toThrow(message);
  });

  test.each([
    "{{- if .Values.enabled }}\nkind: Pod\n{{- end }}\n",
    "metadata:\n  name: {{ .Release.Name }}\n",
    'labels:\n  {{- include "labels" . | nindent 2 }}\n',
    "a: 1\n{{ end }}\n",
    'a: "{{ include "name" . }}"\n',
  ])("names the Helm template %j", (text) => {
    expect(() => parseDocuments(text)).toThrow("unrendered Helm template");
  });

  test("an alert's template in quotes is not blamed on Helm", () => {
    expect(() => parseDocuments('a: "{{ $labels.node }}" x\n')).toThrow(/^(?!.*Helm).*text follows/);
  });

  test("refuses what is no text, and an unknown option", () => {
    expect(() => parseDocuments(undefined)).toThrow("expected text or bytes, but got undefined");
    expect(() => parseDocuments("a: 1", { sorce: "f" })).toThrow('Did you mean "source"?');
    expect(() => parseDocuments("a: 1", { source: Symbol() })).toThrow("not a symbol");
  });
});

describe("one document", () => {
  test("a blank text has none, and a second is refused", () => {
    expect(parseDocument("# nothing\n")).toBeUndefined();
    expect(() => parseDocument("a: 1\n---\nb: 2")).toThrow("document 2, line 3: expected one document");
  });

  test("values come from text, bytes, an object or nothing", () => {
    const given = { a: [1] };
    for (const input of ["a: [1]", '{"a":[1]}', Buffer.from("a: [1]"), given]) {
      expect(parseValues(input, "values")).toEqual(given);
    }
    expect(parseValues(given, "values").a).not.toBe(given.a);
    for (const blank of [undefined, "", " \n", "null"]) expect(parseValues(blank, "values")).toEqual({});
  });

  test.each([["- a"], ["text"], [[1]], [new Map()], [null]])("%j is no values document", (input) => {
    expect(() => parseValues(input, "initialValues")).toThrow(InputError);
    expect(() => parseValues(input, "initialValues")).toThrow(/^initialValues: /);
  });
});
