import { readFileSync } from "node:fs";
import { parseManifests } from "@hookrig/manifests";
import { expect, test } from "vitest";
import { recordingPath } from "../../../../tooling/test-data";
import { builtInShape, customShape, decodeObject } from "./index";

const decode = (object, options = {}) =>
  decodeObject(object, builtInShape(object.apiVersion, object.kind), { source: "body", ...options });

const lenientPod = () => ({
  apiVersion: "v1",
  kind: "Pod",
  metadata: { name: "a", labels: { number: 1 }, annotations: {} },
  spec: { typo: { a: 1 }, containers: [{ name: "c", ports: "none", resources: { limits: { cpu: 0.5 } } }] },
});

test("leaves what a real server answered as it is", () => {
  const objects = parseManifests(readFileSync(recordingPath("kubernetes/dump.yaml")));
  const builtIn = objects.filter(({ apiVersion, kind }) => builtInShape(apiVersion, kind).goType);
  expect(builtIn.length).toBeGreaterThan(15);
  for (const object of builtIn) expect(decode(object)).toEqual({ object, warnings: [] });
});

test("gives back the stored object for an equal copy, however wrong it is", () => {
  const stored = lenientPod();
  expect(decode(lenientPod(), { stored, fieldValidation: "Strict" }).object).toBe(stored);
  expect(() => decode(lenientPod())).toThrow("ObjectMeta.metadata.labels of type string");
});

test("checks only what a write changes, even in an item that has moved", () => {
  const stored = lenientPod();
  const written = lenientPod();
  written.metadata.labels.added = "x";
  written.spec.containers.unshift({ name: "new", typo: 1 });
  const { object, warnings } = decode(written, { stored });
  expect(warnings).toEqual(['unknown field "spec.containers[0].typo"']);
  expect(object.spec.containers[0]).toEqual({ name: "new", resources: {} });
  expect(object.spec.containers[1]).toBe(stored.spec.containers[0]);
  expect(object).not.toHaveProperty("status");
  written.metadata.labels.added = 2;
  expect(() => decode(written, { stored })).toThrow("cannot unmarshal number");
});

test("keeps __proto__ as data in a map, and drops it from a struct", () => {
  const text =
    '{"apiVersion":"v1","kind":"Secret","__proto__":{"type":"x"},"data":{"__proto__":"YR==","constructor":""}}';
  const { object, warnings } = decode(JSON.parse(text), { text });
  expect(warnings).toEqual(['unknown field "__proto__"']);
  expect(JSON.stringify(object.data)).toBe('{"__proto__":"YQ==","constructor":""}');
  expect(object.type).toBeUndefined();
});

test("finds duplicate keys by what they spell, and not inside texts", () => {
  const text = String.raw`{"spec":[{"a":"\"b\":1,\"b\":\\"},{"b":{},"\u0062":["b","b"]}]}`;
  expect(decodeObject(JSON.parse(text), customShape(), { source: "body", text }).warnings).toEqual([
    'duplicate field "spec[1].b"',
  ]);
});

test("reports at most 100 unknown fields, and none under Ignore", () => {
  const unknown = Object.fromEntries(Array.from({ length: 150 }, (_, i) => [`x${i}`, i]));
  const object = { apiVersion: "v1", kind: "ConfigMap", ...unknown };
  expect(decode(object).warnings).toHaveLength(100);
  expect(decode(object, { fieldValidation: "Ignore" })).toEqual({
    object: { apiVersion: "v1", kind: "ConfigMap", metadata: {} },
    warnings: [],
  });
});
