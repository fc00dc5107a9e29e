import { expect, test } from "vitest";
import { describeKubectl, withKubectl } from "./fixtures/kubectl";

const podOf = (container) => ({ template: { spec: { containers: [container] } } });

// Recent versions of kubectl send these as protobuf.
const CREATED = [
  ["namespace x", { status: { phase: "Active" } }],
  ["configmap x --from-literal=a=é", { data: { a: "é" } }],
  ["secret generic x --from-literal=a=b", { type: "Opaque", data: { a: "Yg==" } }],
  ["serviceaccount x", { kind: "ServiceAccount" }],
  ["deployment x --image=nginx --replicas=0", { spec: { replicas: 0, ...podOf({ imagePullPolicy: "Always" }) } }],
  ["job x --image=busybox -- echo hi", { spec: { backoffLimit: 6, ...podOf({ command: ["echo", "hi"] }) } }],
  ["cronjob x --image=busybox --schedule=@daily", { spec: { schedule: "@daily", concurrencyPolicy: "Allow" } }],
  ["service nodeport x --tcp=80:http", { spec: { ports: [{ targetPort: "http", nodePort: expect.any(Number) }] } }],
  ["ingress x --rule=a.example.com/*=web:80", { spec: { rules: [{ http: { paths: [{ pathType: "Prefix" }] } }] } }],
  ["role x --verb=get --resource=deploy", { rules: [{ apiGroups: ["apps"], resources: ["deployments"] }] }],
  ["rolebinding x --role=r --user=u", { subjects: [{ kind: "User", apiGroup: "rbac.authorization.k8s.io" }] }],
  ["clusterrole x --verb=get --non-resource-url=/healthz", { rules: [{ nonResourceURLs: ["/healthz"] }] }],
  ["clusterrolebinding x --clusterrole=r --serviceaccount=a:b", { subjects: [{ namespace: "a", name: "b" }] }],
  ["poddisruptionbudget x --selector=a=b --min-available=50%", { spec: { minAvailable: "50%" } }],
  ["priorityclass x --value=-5", { value: -5, preemptionPolicy: "PreemptLowerPriority" }],
  ["quota x --hard=memory=1024Mi", { spec: { hard: { memory: "1Gi" } } }],
];

describeKubectl("create", () => {
  test.concurrent.for(CREATED)("%s", async ([call, expected], context) => {
    const { cluster, kubectl } = await withKubectl(context);
    const { kind, metadata } = JSON.parse(await kubectl(`create -o json ${call}`));
    expect(cluster.get({ kind, namespace: metadata.namespace, name: "x" })).toMatchObject(expected);
  });

  test.concurrent("a dry run stores nothing, and a name is taken once", async (context) => {
    const { kubectl, attempt, stored } = await withKubectl(context, [
      { apiVersion: "v1", kind: "ConfigMap", metadata: { name: "taken" } },
    ]);
    expect(await kubectl("create configmap x --dry-run=server")).toBe("configmap/x created (server dry run)\n");
    expect(stored("ConfigMap", "x")).toBeUndefined();
    expect((await attempt("create configmap taken")).err).toContain('configmaps "taken" already exists');
  });
});
