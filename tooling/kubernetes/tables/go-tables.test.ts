import { expect, test } from "vitest";
import { WELL_KNOWN } from "../../../packages/fake-cluster/src/protobuf/well-known";
import { rowReader } from "../../../packages/fake-cluster/src/typed/rows";
import { messagesTable } from "./messages-table";
import { typesTable } from "./types-table";

const API = "k8s.io/api/toys/v1";
const META = "k8s.io/apimachinery/pkg/apis/meta/v1";
const string = { kind: "string", text: "string" };
const colour = { kind: "string", text: "v1.Colour", id: `${API}.Colour` };
const struct = (id) => ({ kind: "struct", text: id, id });
const of = (kind, element, more = {}) => ({ kind, text: "", element, ...more });
const field = (name, json, number, type) => ({
  name,
  json,
  type,
  protobuf: number ? `bytes,${number},opt` : "",
  embedded: json === ",inline",
});

const goTypes = (...more) => ({
  kinds: [
    { apiVersion: "toys.k8s.io/v1", kind: "Toy", id: `${API}.Toy` },
    { apiVersion: "toys.k8s.io/v1", kind: "Part", id: `${API}.Part` },
    { apiVersion: "toys.k8s.io/v1alpha1", kind: "Toy", id: `${API}.Toy` },
  ],
  structs: {
    [`${META}.DeleteOptions`]: { fields: [] },
    [`${META}.ObjectMeta`]: { fields: [] },
    [`${META}.Time`]: { ownJson: true, fields: [] },
    [`${API}.Odd`]: { ownJson: true, fields: [] },
    [`${API}.Part`]: { fields: [field("Name", "name", 1, string)] },
    [`${API}.Toy`]: {
      fields: [
        field("ObjectMeta", "metadata,omitempty", 1, struct(`${META}.ObjectMeta`)),
        field("Colour", "colour,omitempty", 2, of("ptr", colour)),
        field("Part", ",inline", 3, struct(`${API}.Part`)),
        field("Made", "made,omitempty,omitzero", 4, struct(`${META}.Time`)),
        field("Data", "data,omitempty", 5, of("slice", { kind: "uint8" })),
        field("Tags", "tags", 7, of("map", of("slice", string), { key: colour, text: "map[v1.Colour][]string" })),
        ...more,
      ],
    },
  },
});

/** Evaluates a constant of a generated file, and reads it as the fake does. */
function rowsIn(source, constant) {
  const code = source.replaceAll(/^export const (\w+): string/gm, "const $1");
  return rowReader(new Function(`${code}; return ${constant}`)());
}

const messages = (...more) => messagesTable("1.35.0", ["toys.k8s.io/v1"], goTypes(...more), WELL_KNOWN);

test("messages come from the tags of the objects of served versions", () => {
  const kind = rowsIn(messages(), "KIND_ROWS");
  expect(["v1/Toy", "v1/Part", "v1alpha1/Toy"].map((name) => kind(`toys.k8s.io/${name}`))).toEqual([
    "toys.v1.Toy",
    undefined,
    undefined,
  ]);
  expect(rowsIn(messages(), "MESSAGE_ROWS")("toys.v1.Toy")).toEqual({
    1: ["metadata", "meta.v1.ObjectMeta"],
    2: ["colour", "string"],
    3: ["", "toys.v1.Part"],
    4: ["made", "Time"],
    5: ["data", "bytes", "omitZero"],
    7: ["tags", "map:StringList"],
  });
});

test.each([
  [field("Size", "size", 8, { kind: "uint16", text: "uint16" }), "Toy.Size is a uint16"],
  [field("Size", "size", undefined, string), "Toy.Size has no protobuf number"],
  [field("Odd", "odd", 8, struct(`${API}.Odd`)), "Add Odd to WELL_KNOWN"],
])("a field that the fake could not decode is refused: $1", (odd, message) => {
  expect(() => messages(odd)).toThrow(message);
});

test("types join OpenAPI's facts with Go's, and any text survives", () => {
  const odd = `a\`b\\c"\${d}`;
  const part = { $ref: "#/components/schemas/io.k8s.api.toys.v1.Part" };
  const schemas = new Map([
    ["toys.v1.Part", { properties: { name: { type: "string", default: odd } } }],
    [
      "toys.v1.Toy",
      {
        "x-kubernetes-group-version-kind": [{ group: "toys.k8s.io", version: "v1", kind: "Toy" }],
        properties: {
          main: { allOf: [part], default: {} },
          parts: { type: "array", items: part, "x-kubernetes-list-map-keys": ["name", "other"] },
          sizes: { type: "object", additionalProperties: { type: "integer", format: "int32" } },
        },
      },
    ],
  ]);
  expect(rowsIn(typesTable("1.35.0", schemas, goTypes()), "TYPE_ROWS")("toys.v1.Toy")).toEqual({
    gvk: ["toys.k8s.io", "v1", "Toy"],
    fields: {
      main: "toys.v1.Part",
      parts: { type: "[]toys.v1.Part", listMapKeys: ["name", "other"], keyDefaults: { name: odd } },
      sizes: "{}int32",
    },
    go: "colour*=v1.Colour name! made? tags!=map[v1.Colour][]string",
  });
});

test("a schema with no Go type is refused", () => {
  const schemas = new Map([["new.v1.Thing", { properties: {} }]]);
  expect(() => typesTable("1.35.0", schemas, goTypes())).toThrow("Reflection did not reach new.v1.Thing");
});
