import { readFileSync } from "node:fs";
import { parseManifests } from "@hookrig/manifests";
import { expect, test } from "vitest";
import { describeKubectl, withKubectl } from "./fixtures/kubectl";
import { fixture } from "./fixtures/served";

async function withWeb(context) {
  const session = await withKubectl(context, [{ apiVersion: "v1", kind: "Node", metadata: { name: "web" } }]);
  for (const object of parseManifests(readFileSync(fixture("web.yaml")))) {
    await session.cluster.client.create({ ...object, metadata: { ...object.metadata, namespace: "default" } });
  }
  return session;
}

const container = (fields) => ({ spec: { template: { spec: { containers: [fields] } } } });
const restarted = { metadata: { annotations: { "kubectl.kubernetes.io/restartedAt": expect.any(String) } } };

describeKubectl("changes", () => {
  test.concurrent.for([
    [
      "label deploy web tier=front",
      "Deployment",
      { metadata: { generation: 1, labels: { app: "web", tier: "front" } } },
    ],
    [`patch cm web --type=merge -p {"data":{"size":"9"}}`, "ConfigMap", { data: { color: "red", size: "9" } }],
    [
      `patch cm web --type=json -p [{"op":"copy","from":"/kind","path":"/data/k"}]`,
      "ConfigMap",
      { data: { k: "ConfigMap" } },
    ],
    [
      `patch deploy web -p ${JSON.stringify(container({ name: "web", tty: true }))}`,
      "Deployment",
      container({ image: "nginx:1.27", tty: true }),
    ],
    ["scale deploy web --current-replicas=2 --replicas=0", "Deployment", { spec: { replicas: 0 } }],
    ["set image deploy/web web=nginx:1.28", "Deployment", container({ image: "nginx:1.28", env: [{}, {}] })],
    ["rollout restart deploy/web", "Deployment", { metadata: { generation: 2 }, spec: { template: restarted } }],
    ["expose deploy web --port=80", "Service", { spec: { selector: { app: "web" }, clusterIP: expect.any(String) } }],
    ["autoscale deploy web --max=3", "HorizontalPodAutoscaler", { spec: { minReplicas: 1, maxReplicas: 3 } }],
    ["run web --image=nginx", "Pod", { status: { phase: "Pending", qosClass: "BestEffort" } }],
    ["taint node web a=b:NoSchedule", "Node", { spec: { taints: [{ key: "a", effect: "NoSchedule" }] } }],
  ])("%s", async ([call, kind, expected], context) => {
    const { kubectl, stored } = await withWeb(context);
    await kubectl(call);
    expect(stored(kind, "web")).toMatchObject(expected);
  });

  test.concurrent("edit goes through, and a replace from before it conflicts", async (context) => {
    const { kubectl, attempt, stored } = await withWeb(context);
    const stdin = JSON.stringify(stored("ConfigMap", "web"));
    await kubectl("edit cm web", { editor: "sed -i.old s/red$/blue/" });
    expect((await attempt("replace -f -", { stdin })).err).toContain("the object has been modified");
    expect(stored("ConfigMap", "web").data).toEqual({ color: "blue" });
  });

  test.concurrent("drain cordons a Node and evicts its Pods", async (context) => {
    const { cluster, kubectl, stored } = await withWeb(context);
    const pod = (name) => ({ apiVersion: "v1", kind: "Pod", metadata: { name }, spec: { nodeName: name } });
    cluster.seed([pod("web"), pod("elsewhere")]);
    await kubectl("drain web --force --grace-period=0");
    expect(stored("Node", "web").spec.unschedulable).toBe(true);
    expect(cluster.list({ kind: "Pod" }).map(({ metadata }) => metadata.name)).toEqual(["elsewhere"]);
  });

  test.concurrent.for([
    ["background", []],
    ["foreground", []],
    ["orphan", [undefined]],
  ])("delete --cascade=%s", async ([cascade, ownersLeft], context) => {
    const { cluster, kubectl, stored } = await withWeb(context);
    const { uid } = stored("Deployment", "web").metadata;
    const ownerReferences = [{ apiVersion: "apps/v1", kind: "Deployment", name: "web", uid, blockOwnerDeletion: true }];
    cluster.seed([{ apiVersion: "apps/v1", kind: "ReplicaSet", metadata: { name: "web-1", ownerReferences } }]);
    await kubectl(`delete deploy web --cascade=${cascade}`);
    expect(stored("Deployment", "web")).toBeUndefined();
    expect(cluster.list({ kind: "ReplicaSet" }).map(({ metadata }) => metadata.ownerReferences)).toEqual(ownersLeft);
  });
});
