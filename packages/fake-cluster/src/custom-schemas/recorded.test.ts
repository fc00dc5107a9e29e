import { describe, expect, test } from "vitest";
import { readRecording } from "../../../../tooling/test-data";
import { checkCrdSchema } from "../kinds/apiextensions/schema-checks/schema";
import { compileCrdSchema } from "./compile";

// The server walks maps in no fixed order.
const sorted = (errors) => errors.map(({ type, field, message }) => `${field} ${type} ${message}`).sort();

function deepFreeze(value) {
  if (typeof value === "object" && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

describe.for(readRecording("openapi/crds.json"))("$name", ({ schema: document, refusal, writes }) => {
  deepFreeze(document);

  test(refusal.length > 0 ? "is refused" : "is accepted", () => {
    expect(sorted(checkCrdSchema(document, "spec.validation.openAPIV3Schema"))).toEqual(sorted(refusal));
  });

  test.for([...writes.entries()])("write %#", ([index, write]) => {
    const schema = compileCrdSchema(document);
    const meta = { apiVersion: "example.com/v1", kind: "Thing", metadata: { name: `t${index}` } };
    const pruned = schema.prune(deepFreeze({ ...meta, ...write.object }));
    const object = deepFreeze(schema.applyDefaults(deepFreeze(pruned.object)));
    const old = write.old && deepFreeze(schema.applyDefaults({ ...meta, ...write.old }));
    expect(pruned.unknownFields).toEqual(write.unknownFields ?? []);
    expect(sorted(schema.validate(object, old))).toEqual(sorted(write.causes ?? []));
    if (write.stored) expect(object).toEqual({ ...meta, ...write.stored });
  });
});
