import fc from "fast-check";
import { expect, test } from "vitest";
import { builtInShape, customShape } from "../typed/index";
import { applyConfiguration, ignoreManagerTimes, trackUpdate } from "./index";

const EARLY = "2025-01-01T00:00:00Z";
const LATE = "2025-01-02T00:00:00Z";
const type = { apiVersion: "v1", kind: "ConfigMap" };
const writer = (manager, time = EARLY) => ({
  ...type,
  shape: builtInShape("v1", "ConfigMap"),
  manager,
  now: () => time,
});
const configMap = (data) => ({ ...type, metadata: { name: "a" }, data });
const times = (object) => object.metadata.managedFields.map(({ manager, time }) => [manager, time]);

test("an untracked fixture stays untracked, at no cost", () => {
  const written = configMap({ a: "2" });
  expect(trackUpdate(configMap({ a: "1" }), written, writer("m"))).toBe(written);
});

test("a manager's time moves only when it changes something", () => {
  const first = applyConfiguration(undefined, configMap({ a: "1" }), writer("m"), false);
  expect(times(applyConfiguration(first, configMap({ a: "1" }), writer("m", LATE), false))).toEqual([["m", EARLY]]);
  expect(times(applyConfiguration(first, configMap({ a: "2" }), writer("m", LATE), false))).toEqual([["m", LATE]]);
  expect(trackUpdate(first, first, writer("other", LATE))).toBe(first);
});

test("a write that moves only a time is no write", () => {
  const at = (time, value = "1") => trackUpdate(undefined, configMap({ a: value }), writer("m", time));
  const live = at(EARLY);
  expect(ignoreManagerTimes(live, at(LATE))).toBe(live);
  expect(ignoreManagerTimes(live, at(LATE, "2")).data).toEqual({ a: "2" });
});

test("a fixture's own spelling of a list key is understood", () => {
  const fieldsV1 = { "f:spec": { "f:ports": { 'k:{"protocol": "TCP", "port": 80}': { "f:name": {} } } } };
  const managedFields = [{ manager: "old", operation: "Apply", apiVersion: "v1", fieldsType: "FieldsV1", fieldsV1 }];
  const service = (name, metadata) => ({
    apiVersion: "v1",
    kind: "Service",
    metadata,
    spec: { ports: [{ port: 80, name }] },
  });
  const asService = { ...writer("m"), kind: "Service", shape: builtInShape("v1", "Service") };
  expect(() => applyConfiguration(service("a", { managedFields }), service("b", {}), asService, false)).toThrow(
    'conflict with "old": .spec.ports[port=80,protocol="TCP"].name',
  );
});

test("__proto__ is owned and given up like any key", () => {
  const first = applyConfiguration(undefined, configMap(JSON.parse('{"__proto__":"1","a":"1"}')), writer("m"), false);
  expect(first.metadata.managedFields[0].fieldsV1).toEqual({ "f:data": { "f:__proto__": {}, "f:a": {} } });
  expect(Object.keys(applyConfiguration(first, configMap({ a: "1" }), writer("m"), false).data)).toEqual(["a"]);
});

test("a forced apply can be repeated without force and without effect, and changes no argument", () => {
  const key = fc.constantFrom("a", "b", "c");
  const leaf = fc.constantFrom(1, 2, [1]);
  const spec = fc.dictionary(key, fc.oneof(leaf, fc.dictionary(key, leaf, { minKeys: 1 })), { minKeys: 1 });
  fc.assert(
    fc.property(fc.array(fc.tuple(key, spec), { minLength: 1, maxLength: 5 }), (applies) => {
      let live: object | undefined;
      for (const [manager, spec] of applies) {
        const custom = { ...writer(manager), shape: customShape() };
        const configuration = { ...type, metadata: { name: "a" }, spec };
        const before = JSON.stringify([live, configuration]);
        const applied = applyConfiguration(live, configuration, custom, true);
        expect(JSON.stringify([live, configuration])).toBe(before);
        expect(applyConfiguration(applied, configuration, custom, false)).toEqual(applied);
        live = applied;
      }
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("the owner of a key owns the whole map once a CRD makes it atomic", () => {
  const under = (manager, mapType) => ({
    ...writer(manager),
    shape: customShape({ properties: { data: { type: "object", "x-kubernetes-map-type": mapType } } }),
  });
  const live = applyConfiguration(undefined, configMap({ a: "1" }), under("m", "granular"), false);
  expect(() => applyConfiguration(live, configMap({ b: "1" }), under("other", "atomic"), false)).toThrow(
    /conflict with "m": \.data$/,
  );
});
