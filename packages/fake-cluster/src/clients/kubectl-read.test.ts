import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { cells, describeKubectl, withKubectl } from "./fixtures/kubectl";
import { fixture } from "./fixtures/served";

const pod = (name, phase) => ({
  apiVersion: "v1",
  kind: "Pod",
  metadata: { name, creationTimestamp: "2024-12-29T00:00:00Z" },
  spec: { nodeName: "worker", containers: [{ name: "c", image: "nginx", resources: { requests: { cpu: "250m" } } }] },
  status: { phase },
});

async function withWorkloads(context) {
  const session = await withKubectl(context, [
    { apiVersion: "v1", kind: "Node", metadata: { name: "worker" }, status: { allocatable: { cpu: "1" } } },
    pod("a", "Running"),
    pod("b", "Pending"),
    pod("c", "Failed"),
  ]);
  session.cluster.seed(readFileSync(fixture("web.yaml")));
  return session;
}

describeKubectl("reads", () => {
  test.concurrent("a table, by a short name, in pages, with a selector", async (context) => {
    const { kubectl } = await withWorkloads(context);
    expect(cells(await kubectl("get po --chunk-size=1 --field-selector=status.phase!=Failed"))).toEqual([
      ["NAME", "READY", "STATUS", "RESTARTS", "AGE"],
      ["a", "0/1", "Running", "0", "3d"],
      ["b", "0/1", "Pending", "0", "3d"],
    ]);
  });

  test.concurrent.for([
    ["get all -o name", /^pod\/a\npod\/b\npod\/c\ndeployment.apps\/web\n$/],
    ["get cm -l app=web -o jsonpath={.items[*].data.color}", /^red$/],
    ["get pods --sort-by=.status.phase --no-headers", /^c .*\nb .*\na .*\n$/],
    ["describe node worker", /Non-terminated Pods: +\(2 in total\).*cpu +500m \(50%\)/s],
    ["api-resources --api-group=apps", /^deployments +deploy +apps\/v1 +true +Deployment$/m],
    ["explain pod.spec.containers.ports", /containerPort\s+<integer> -required-/],
    ["version", /Server Version: v1\.34\./],
  ])("%s", async ([call, printed], context) => {
    const { kubectl } = await withWorkloads(context);
    expect(await kubectl(call)).toMatch(printed);
  });

  test.concurrent("a deprecated kind warns on a read", async (context) => {
    const { attempt } = await withKubectl(context);
    expect((await attempt("get endpoints")).err).toContain("Warning: v1 Endpoints is deprecated");
  });

  test.concurrent("describe shows the events of its object alone", async (context) => {
    const { cluster, kubectl, stored } = await withWorkloads(context);
    for (const name of ["a", "b"]) {
      const involvedObject = { kind: "Pod", namespace: "default", name, uid: stored("Pod", name).metadata.uid };
      cluster.seed([{ apiVersion: "v1", kind: "Event", metadata: { name }, involvedObject, message: `about ${name}` }]);
    }
    expect((await kubectl("describe pod a")).match(/about \w/g)).toEqual(["about a"]);
  });

  test.concurrent("wait ends when the condition comes", async (context) => {
    const { cluster, kubectl } = await withWorkloads(context);
    const waiting = kubectl("wait --for=condition=Ready pod/a");
    await context.expect.poll(() => cluster.requests().map(({ verb }) => verb), { timeout: 30_000 }).toContain("watch");
    const status = { conditions: [{ type: "Ready", status: "True" }] };
    await cluster.client.patch({ kind: "Pod", namespace: "default", name: "a" }, { status }, { subresource: "status" });
    expect(await waiting).toBe("pod/a condition met\n");
  });

  test.concurrent("logs says that it is not implemented", async (context) => {
    const { attempt } = await withWorkloads(context);
    expect(await attempt("logs a")).toMatchObject({ code: 1, err: expect.stringContaining("not implemented") });
  });
});
