import { expect, test } from "vitest";
import { wireFields } from "../protobuf/wire";
import { answerOpenAPI } from "./index";

const verbs = ["create", "get", "list", "patch"];
const loose = { type: "object", nullable: true, properties: { a: { type: "string" } } };
const schema = { type: "object", properties: { spec: { type: "object", required: ["loose"], properties: { loose } } } };
const resources = [
  { group: "apps", version: "v1", kind: "Deployment", plural: "deployments", namespaced: true, verbs },
  {
    group: "a.example.com",
    version: "v1",
    kind: "Widget",
    plural: "widgets",
    namespaced: false,
    verbs,
    custom: { schema },
  },
];
const read = (path) => JSON.parse(answerOpenAPI(path, "application/json", resources).body);

test("every document that is named exists, and every reference in it resolves", () => {
  const urls = Object.values(read("/openapi/v3").paths).map((entry) => entry.serverRelativeURL);
  expect(urls).toEqual(["/openapi/v3/apis/apps/v1", "/openapi/v3/apis/a.example.com/v1"]);
  for (const document of [...urls, "/openapi/v2"].map(read)) {
    const references = new Set(JSON.stringify(document).match(/(?<="\$ref":"#\/)[^"]+/g));
    expect(references.size).toBeGreaterThan(3);
    for (const reference of references) expect(document).toHaveProperty(reference.split("/"));
  }
  expect(answerOpenAPI("/openapi/v3/apis/none/v1", "", resources)).toBeUndefined();
});

test("tells kubectl how to patch, and that the server validates", () => {
  const { paths, components } = read("/openapi/v3/apis/apps/v1");
  const { patch } = paths["/apis/apps/v1/namespaces/{namespace}/deployments/{name}"];
  expect(patch.parameters).toContainEqual(expect.objectContaining({ name: "fieldValidation", in: "query" }));
  expect(patch.requestBody.content).toHaveProperty(["application/strategic-merge-patch+json"]);
  expect(components.schemas["io.k8s.api.core.v1.PodSpec"].properties.volumes).toMatchObject({
    "x-kubernetes-patch-strategy": "merge,retainKeys",
    "x-kubernetes-patch-merge-key": "name",
  });
  expect(JSON.stringify(read("/openapi/v3/apis/a.example.com/v1").paths)).not.toContain("strategic");
});

test("version 2 loosens what it cannot express of a CRD", () => {
  const name = "com.example.a.v1.Widget";
  expect(read("/openapi/v3/apis/a.example.com/v1").components.schemas[name].properties.spec).toEqual(
    schema.properties.spec,
  );
  expect(read("/openapi/v2").definitions[name].properties.spec).toEqual({
    type: "object",
    required: [],
    properties: { loose: {} },
  });
});

test("the protobuf form holds the same definitions", () => {
  const { body } = answerOpenAPI(
    "/openapi/v2",
    "application/com.github.proto-openapi.spec.v2@v1.0+protobuf",
    resources,
  );
  const under = (bytes, number) =>
    [...wireFields(bytes)].filter((each) => each.number === number).map((each) => each.bytes);
  const names = under(under(body, 9)[0], 1).map((definition) => String(under(definition, 1)[0]));
  expect(names).toEqual(Object.keys(read("/openapi/v2").definitions));
});
