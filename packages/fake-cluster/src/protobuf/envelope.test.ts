import { isApiError } from "@hookrig/kube-client";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readRecording } from "../../../../tooling/test-data";
import { decodeProtobuf } from "./index";

const samples = readRecording("kubernetes/protobuf-samples.json");
const bytesOf = (sample) => Buffer.from(sample.body, "base64");

const varint = (n) => (n < 128 ? [n] : [(n & 127) | 128, ...varint(n >> 7)]);
const field = (number, ...parts) => {
  const bytes = Buffer.concat(parts.map((part) => Buffer.from(part)));
  return Buffer.concat([Buffer.from([...varint(number * 8 + 2), ...varint(bytes.length)]), bytes]);
};
const body = (apiVersion, kind, ...parts) =>
  Buffer.concat([Buffer.from("k8s\0"), field(1, field(1, apiVersion), field(2, kind)), field(2, ...parts)]);

test.each(samples)("decodes a $object.kind", (sample) => {
  expect(decodeProtobuf(bytesOf(sample))).toEqual(sample.object);
});

test("decodes the schema of a CRD, as Go encoded it", () => {
  const encoded =
    "azhzAAozChdhcGlleHRlbnNpb25zLms4cy5pby92MRIYQ3VzdG9tUmVzb3VyY2VEZWZpbml0aW9uEqABChYKBmFzLmIuYxIAGgAiACoAMgA4AEIAEnoKABoICgASACIAKgAiADpoCgJ2MRAAGAAiXApaCgASACIAKgAyADoAUABgAHoAkAEAwgE0CjIKABIAIgAqADIAOgBCCQoHeyJhIjoxfUkAAAAAAAD4P1AAYAB6AJABAKgCALgCAMACAPIBAggAqAIAuAIAwAIAOABQABoKEggKABIAIgAqABoAIgA=";
  expect(decodeProtobuf(Buffer.from(encoded, "base64")).spec.versions[0].schema.openAPIV3Schema).toEqual({
    items: { maximum: 1.5, default: { a: 1 } },
    additionalProperties: false,
  });
});

test("skips the fields of a newer client, and keeps __proto__ as data", () => {
  const decoded = decodeProtobuf(
    body("v1", "ConfigMap", field(99, "x"), field(2, field(1, "__proto__"), field(2, "a"))),
  );
  expect(JSON.stringify(decoded)).toBe('{"apiVersion":"v1","kind":"ConfigMap","data":{"__proto__":"a"}}');
});

test("refuses what it cannot decode, and says why", () => {
  expect(() => decodeProtobuf(Buffer.from("{}"))).toThrow("does not appear to be a protobuf message");
  expect(() => decodeProtobuf(body("a.b/v1", "Widget"))).toThrow("send it as JSON");
  expect(() => decodeProtobuf(body("v1", "ConfigMap", [0x12, 0x7f]))).toThrow("unexpected EOF");
  let schema = Buffer.alloc(0);
  for (let i = 0; i < 500; i++) schema = field(28, schema);
  const crd = body(
    "apiextensions.k8s.io/v1",
    "CustomResourceDefinition",
    field(2, field(7, field(4, field(1, schema)))),
  );
  expect(() => decodeProtobuf(crd)).toThrow("nested past the limit");
});

test("a damaged body gives plain JSON or an ApiError", () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(fc.constantFrom(...samples), edits, (sample, changes) => {
      const bytes = bytesOf(sample);
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      try {
        const decoded = decodeProtobuf(bytes);
        expect(JSON.parse(JSON.stringify(decoded))).toEqual(decoded);
      } catch (error) {
        if (!isApiError(error, "BadRequest")) throw error;
      }
    }),
    { seed: 1, numRuns: 600 },
  );
});
