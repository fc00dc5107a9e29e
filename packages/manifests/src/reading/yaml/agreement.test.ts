import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, expect, test, vi } from "vitest";
import { stringify } from "yaml";
import { describeShared, readRecording, recordingPath } from "../../../../../tooling/test-data";
import { InputError } from "../../errors/input-error";
import { Budget } from "../budget";
import { parseDocuments } from "../documents";
import { objectsOf, PIECES } from "../fixtures/awkward-json";
import { readDocument } from "./block";
import { Cursor } from "./cursor";
import { readWithLibrary } from "./library";

// Some of these texts hold integers that are rounded.
beforeAll(() => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  return () => warn.mockRestore();
});

// The fast reader is called directly, so a document that it is unsure of fails the test.
function expectAgreement(text) {
  const cursor = new Cursor(text, new Budget(0));
  cursor.open(0, text.length);
  expect(readDocument(cursor), text.slice(0, 500)).toEqual(readWithLibrary(text, 0, text.length, new Budget(0)));
}

function expectAgreementOnFile(path) {
  for (const document of readFileSync(path, "utf8").split(/^---.*\n/m)) expectAgreement(`${document}\n`);
}

test("the fast reader agrees with the library on every style that the library writes", () => {
  const styles = fc.record({
    version: fc.constant("1.1"),
    directives: fc.constant(false),
    indent: fc.integer({ min: 2, max: 4 }),
    indentSeq: fc.boolean(),
    lineWidth: fc.constantFrom(0, 24),
    minContentWidth: fc.constant(16),
    collectionStyle: fc.constantFrom("any", "flow"),
    defaultStringType: fc.constantFrom("PLAIN", "QUOTE_SINGLE", "QUOTE_DOUBLE", "BLOCK_LITERAL", "BLOCK_FOLDED"),
    defaultKeyType: fc.constantFrom("PLAIN", "QUOTE_DOUBLE"),
  });
  // YAML 1.2 and Kubernetes part over the other signs, which the recordings cover; the library folds an emoji in half.
  const common = objectsOf([
    ...PIECES.filter((piece) => !["\t", "?", ":", "<", "<<", "😀"].includes(piece)),
    "some more words",
  ]);
  const agrees = (object, style) => {
    // The library writes an empty key as nothing at all, which Kubernetes refuses.
    fc.pre(style.defaultKeyType !== "PLAIN" || !JSON.stringify(object).includes('"":'));
    expectAgreement(stringify({ a: object, again: object }, style));
  };
  fc.assert(fc.property(common, styles, agrees), { seed: 3, numRuns: 400 });
});

test("they agree on a cluster's dump", () => expectAgreementOnFile(recordingPath("kubernetes/dump.yaml")));

describeShared("real schemas and manifests", "", (folder) => {
  test("they agree on every YAML file", () => {
    const names = readdirSync(folder, { recursive: true }).filter((name) => /\.ya?ml$/.test(name));
    expect(names.length).toBeGreaterThan(100);
    for (const name of names) expectAgreementOnFile(join(folder, name));
  });
});

test("a damaged text gives documents or an InputError", () => {
  const texts = readRecording("yaml/generated.json").map(({ text }) => text);
  const damage = fc.tuple(
    fc.nat(150),
    fc.nat(3),
    fc.constantFrom(..."\n\t :-?#[]{},\"'|>&*!\\%\u2028", "", "\n---\n", "!<t> "),
  );
  const survives = (text, damages) => {
    const damaged = damages.reduce(
      (t, [at, cut, sign]) => t.slice(0, at % (t.length + 1)) + sign + t.slice((at % (t.length + 1)) + cut),
      text,
    );
    try {
      return Array.isArray(parseDocuments(damaged));
    } catch (error) {
      return error instanceof InputError && /^document \d+, line \d+: /.test(error.message);
    }
  };
  fc.assert(fc.property(fc.constantFrom(...texts), fc.array(damage, { maxLength: 4 }), survives), {
    seed: 4,
    numRuns: 4000,
  });
});
