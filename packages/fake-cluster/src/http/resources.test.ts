import { expect, test } from "vitest";
import { widgetDefinition } from "../fixtures/objects";
import { FakeCluster } from "../index";

test.each([
  ["/apis/example.com/v1/widgets", "application/json", ""],
  ["/apis/example.com/v1/widgets", "application/json;as=Table;v=v1;g=meta.k8s.io", undefined],
  ["/api/v1/configmaps", "application/json", undefined],
])("the last page of %s as %s has the token %j", async (path, accept, token) => {
  const answer = await new FakeCluster({ crds: [widgetDefinition()] }).fetch(path, { headers: { accept } });
  expect((await answer.json()).metadata).toEqual({ continue: token, resourceVersion: expect.any(String) });
});
