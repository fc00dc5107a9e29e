import { expect, test } from "vitest";
import { FakeCluster } from "../../index";

const memory = {
  type: "Resource",
  resource: { name: "memory", target: { type: "AverageValue", averageValue: "1Gi" } },
};
const cpu = { type: "Resource", resource: { name: "cpu", target: { type: "Utilization", averageUtilization: 50 } } };
const policies = [{ type: "Pods", value: 1, periodSeconds: 30 }];
const behavior = {
  scaleUp: { stabilizationWindowSeconds: 5, selectPolicy: "Max", policies },
  scaleDown: { selectPolicy: "Min", policies },
};
const conditions = [{ type: "AbleToScale", status: "True", lastTransitionTime: "2020-06-01T00:00:00Z" }];

const ofFirstRelease = {
  apiVersion: "autoscaling/v1",
  kind: "HorizontalPodAutoscaler",
  metadata: {
    name: "web",
    namespace: "default",
    annotations: { "hookrig/autoscaling-v2": JSON.stringify({ metrics: [memory], behavior, conditions }) },
  },
  spec: {
    scaleTargetRef: { apiVersion: "apps/v1", kind: "Deployment", name: "web" },
    minReplicas: 1,
    maxReplicas: 3,
    targetCPUUtilizationPercentage: 50,
  },
  status: { currentReplicas: 0, desiredReplicas: 0 },
};

test.each([
  ["as it is", undefined],
  ["after a write in v1", { spec: { maxReplicas: 4 } }],
  ["after a write of its labels", { metadata: { labels: { app: "web" } } }],
])("an autoscaler from a dump of the first release is whole, and shows no annotation of ours, %s", async (_, patch) => {
  const cluster = new FakeCluster();
  cluster.seed([ofFirstRelease]);
  const ask = async (version, init?) => {
    const path = `/apis/autoscaling/${version}/namespaces/default/horizontalpodautoscalers/web`;
    const response = await cluster.fetch(`http://cluster${path}`, init);
    expect(response.status).toBe(200);
    return response.json();
  };
  const headers = { "content-type": "application/merge-patch+json" };
  if (patch) await ask("v1", { method: "PATCH", headers, body: JSON.stringify(patch) });

  const v2 = await ask("v2");
  expect(v2).toMatchObject({ spec: { metrics: [memory, cpu], behavior }, status: { conditions } });
  expect(v2.metadata.annotations).toBeUndefined();
  expect(Object.keys((await ask("v1")).metadata.annotations).sort()).toEqual(
    ["behavior", "conditions", "metrics"].map((name) => `autoscaling.alpha.kubernetes.io/${name}`),
  );
});
