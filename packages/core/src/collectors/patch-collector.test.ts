import { expect, test } from "vitest";
import { inNamespace } from "./namespaced-patch-collector";
import { RecordingPatchCollector } from "./patch-collector";

const map = () => ({ apiVersion: "v1", kind: "ConfigMap", metadata: { name: "a", namespace: "apps" } });

test("records each operation in order, the deprecated names under the new types", () => {
  const collector = new RecordingPatchCollector();
  const target = ["v1", "Pod", "apps", "web"];
  for (const method of ["create", "createOrUpdate", "createIfNotExists"]) collector[method](map());
  for (const method of ["delete", "deleteInBackground", "deleteNonCascading"]) collector[method](...target);
  collector.jsonPatch([{ op: "remove", path: "/a" }], ...target);
  collector.mergePatch({ a: 1 }, ...target, { subresource: "status", ignoreHookError: true });
  collector.jqFilter(".a = 1", ...target);

  expect(collector.operations()).toMatchObject([
    { op: "Create", object: map(), kind: "ConfigMap", namespace: "apps", name: "a" },
    { op: "CreateOrUpdate" },
    { op: "CreateIfNotExists" },
    { op: "Delete", apiVersion: "v1", kind: "Pod", namespace: "apps", name: "web" },
    { op: "DeleteInBackground" },
    { op: "DeleteNonCascading" },
    { op: "JSONPatch", jsonPatch: [{ op: "remove", path: "/a" }], mergePatch: undefined },
    { op: "MergePatch", mergePatch: { a: 1 }, options: { subresource: "status", ignoreHookError: true } },
    { op: "JQFilter", jqFilter: ".a = 1" },
  ]);
  expect(collector.filter("Delete", "JQFilter").map((operation) => operation.description())).toEqual([
    "Delete",
    "JQFilter",
  ]);
});

test("shares nothing with its caller", () => {
  const collector = new RecordingPatchCollector();
  const object = map();
  collector.create(object);
  object.metadata.name = "changed later";
  collector.operations()[0].setObjectPrefix("x");
  expect(collector.recorded()[0].object).toEqual(map());
});

test("a prefix is put once, on the object too", () => {
  const collector = new RecordingPatchCollector();
  collector.create("{kind: Secret, metadata: {name: a}}");
  const [operation] = collector.operations();
  operation.setObjectPrefix("shop");
  operation.setObjectPrefix("shop");
  expect(operation).toMatchObject({ name: "shop-a", object: { metadata: { name: "shop-a" } } });
});

test("an application's namespace overrides the object's", () => {
  const collector = inNamespace(new RecordingPatchCollector(), "shop");
  collector.create(map());
  collector.patchWithMerge({ a: 1 }, "v1", "Pod", "web", { ignoreMissingObject: true });
  expect(collector.operations()).toMatchObject([
    { namespace: "shop", object: { metadata: { namespace: "shop" } } },
    { namespace: "shop", name: "web", options: { ignoreMissingObject: true } },
  ]);
});

test.each([
  ["create", [[map()]], "give one Kubernetes object"],
  ["create", [{ data: new Map() }], "at data is a Map"],
  ["delete", ["v1", "Node", undefined, "a"], 'Write "" for a cluster-scoped kind'],
  ["delete", ["v1", "Node", "", "a", { ignoreMissingObject: true }], "takes no options"],
  [
    "patchWithMerge",
    [{}, "v1", "Node", "", "a", { ignoreMissingObjects: true }],
    'Did you mean "ignoreMissingObject"?',
  ],
  ["patchWithJQ", [".", "v1", "Node", "", "a", { ignoreHookError: "yes" }], "must be a boolean"],
  ["filter", ["Remove"], "is no operation"],
])("%s refuses a wrong call: %#", (method, args, message) => {
  expect(() => new RecordingPatchCollector()[method](...args)).toThrow(message);
});
