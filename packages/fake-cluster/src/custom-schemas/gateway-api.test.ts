import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseDocuments } from "@hookrig/manifests";
import { expect, test } from "vitest";
import { describeShared } from "../../../../tooling/test-data";
import { checkCrdSchema } from "../kinds/apiextensions/schema-checks/schema";
import { compileCrdSchema } from "./compile";

describeShared("Gateway API", "gateway-api", (root) => {
  const read = (...path) => parseDocuments(readFileSync(join(root, ...path)));
  const versions = readdirSync(join(root, "crds"))
    .flatMap((file) => read("crds", file))
    .flatMap(({ spec }) =>
      spec.versions.map(({ name, schema: { openAPIV3Schema } }) => ({
        type: `${spec.group}/${name} ${spec.names.kind}`,
        openAPIV3Schema,
        schema: compileCrdSchema(openAPIV3Schema),
      })),
    );

  test.for(versions)("the CRD of $type is accepted", ({ openAPIV3Schema }) => {
    expect(checkCrdSchema(openAPIV3Schema, "schema")).toEqual([]);
  });

  test.for(JSON.parse(readFileSync(join(root, "answers.json"), "utf8")))("$file $index", (answer) => {
    const given = read(answer.file)[answer.index];
    const { schema } = versions.find(({ type }) => type === `${given.apiVersion} ${given.kind}`);
    const { status: _, ...object } = schema.applyDefaults(schema.prune(given).object);
    const fields = schema.validate(object).map(({ field }) => field);
    expect(fields.length > 0).toBe(answer.status === 422);
    // The answers list paths, and so leave out the causes that have none.
    expect(new Set(fields.filter((field) => field !== "<nil>"))).toEqual(new Set(answer.fields));
    if (answer.status === 201) expect(object.spec).toEqual(answer.spec);
  });
});
