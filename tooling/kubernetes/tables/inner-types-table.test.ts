import { expect, test } from "vitest";
import { innerTypesTable } from "./inner-types-table";

const [INNER, SERVED] = ["k8s.io/kubernetes/pkg/apis/toys", "k8s.io/api/toys/v1"];
const META = "k8s.io/apimachinery/pkg/apis/meta/v1.ObjectMeta";
const string = { kind: "string", text: "string" };
const struct = (id) => ({ kind: "struct", text: id, id });
const field = (name, type, json = "", embedded = false) => ({ name, type, json, embedded, protobuf: "" });
const part = struct(`${INNER}.Part`);

const goTypes = {
  kinds: [],
  structs: {
    [META]: { ownJson: false, fields: [field("Name", string, "name,omitempty")] },
    [`${INNER}.Part`]: { ownJson: false, fields: [field("Size", { kind: "int32", text: "int32" })] },
    [`${INNER}.Toy`]: {
      ownJson: false,
      fields: [
        field("ObjectMeta", struct(META), "", true),
        field("RGBColour", string),
        field("Body", part),
        field("Spares", { kind: "map", text: "", element: part }),
      ],
    },
    [`${SERVED}.Toy`]: {
      ownJson: false,
      fields: [field("ObjectMeta", struct(META), "metadata,omitempty", true), field("RGBColour", string, "colour")],
    },
  },
};

test("an inner struct's fields are found by the tags of its served twin, with the structs below it", () => {
  expect(innerTypesTable("1.35.0", goTypes, ["toys.Toy"]).split("\n").slice(2, -2)).toEqual([
    'toys.Part {"Size":["size",0]}',
    'toys.Toy {"name":["metadata.name","omitted"],"RGBColour":["colour",""],"Body":["body",{},"toys.Part"],"Spares":["spares",null,"{}toys.Part"]}',
  ]);
});

test("a struct that reflection did not reach is named", () => {
  expect(() => innerTypesTable("1.35.0", goTypes, ["toys.Game"])).toThrow("Reflection did not reach toys.Game");
});
