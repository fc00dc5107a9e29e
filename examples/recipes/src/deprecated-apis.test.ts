import { expect, test } from "vitest";
import * as hook from "./deprecated-apis";
import { rigFor } from "./rig";

const path = "caretaker.internal.deprecatedAPIs";
const metrics = `# TYPE apiserver_requested_deprecated_apis gauge
apiserver_requested_deprecated_apis{group="",removed_release="",resource="endpoints",subresource="",version="v1"} 1
apiserver_requested_deprecated_apis{group="batch",removed_release="1.25",resource="cronjobs",subresource="",version="v1beta1"} 1
apiserver_request_total{code="200",group="",resource="pods",version="v1"} 812
`;

test("stores what the API server reports", async () => {
  // The kubeconfig leads to a real socket, which `await using` closes.
  await using f = rigFor(hook);
  f.cluster.handle("/metrics", () => new Response(metrics));
  await f.runHook({ binding: "hourly" });

  expect(f).toHaveValue(path, [
    { resource: "endpoints", apiVersion: "v1" },
    { resource: "cronjobs", apiVersion: "batch/v1beta1", removedIn: "1.25" },
  ]);
});

test("keeps the last findings when the server refuses", async () => {
  const known = [{ resource: "endpoints", apiVersion: "v1" }];
  await using f = rigFor(hook);
  f.valuesSet(path, known);
  f.cluster.handle("/metrics", () => new Response("", { status: 403 }));
  await f.runHook();

  expect(f.hookError()?.message).toBe("/metrics answers 403");
  expect(f).toHaveValue(path, known);
});
