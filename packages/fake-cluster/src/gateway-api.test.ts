import { readFileSync } from "node:fs";
import { parseDocuments } from "@hookrig/manifests";
import { expect, test } from "vitest";
import { describeShared } from "../../../tooling/test-data";
import { FakeCluster } from "./index";
import { backdoor } from "./internal";

describeShared("the Gateway API's examples, created through the API", "gateway-api", (folder) => {
  let cluster;
  test.each(JSON.parse(readFileSync(`${folder}/answers.json`, "utf8")))(
    "$file $index",
    async ({ file, index, status, spec, fields }) => {
      cluster ??= new FakeCluster({ crds: [`${folder}/crds`] });
      const object = parseDocuments(readFileSync(`${folder}/${file}`))[index];
      const { apiVersion, namespaced, plural } = backdoor(cluster).resolve(object.apiVersion, object.kind);
      const response = await cluster.fetch(
        `/apis/${apiVersion}/${namespaced ? "namespaces/default/" : ""}${plural}?dryRun=All`,
        {
          method: "POST",
          headers: { "content-type": "application/json" },
          body: JSON.stringify({ ...object, metadata: { ...object.metadata, namespace: undefined } }),
        },
      );
      const answer = await response.json();
      // The answers list paths only. The note that CEL rules were skipped has none.
      const named = answer.details?.causes && [...new Set(answer.details.causes.map(({ field }) => field))].sort();
      expect({
        status: response.status,
        spec: answer.spec,
        fields: named?.filter((field) => field !== "<nil>"),
      }).toEqual({
        status,
        spec,
        fields: fields?.toSorted(),
      });
    },
  );
});
