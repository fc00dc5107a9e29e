import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { cells, describeKubectl, withKubectl } from "./fixtures/kubectl";
import { fixture } from "./fixtures/served";

const web = readFileSync(fixture("web.yaml"), "utf8");
const site = (spec) => ({
  stdin: JSON.stringify({ apiVersion: "example.com/v1", kind: "Website", metadata: { name: "shop" }, spec }),
});

describeKubectl("apply", () => {
  test.concurrent("on the client's side, with diff and prune", async (context) => {
    const { cluster, kubectl, attempt, stored } = await withKubectl(context);
    expect(await kubectl("apply -f web.yaml")).toBe("deployment.apps/web created\nconfigmap/web created\n");
    expect(await kubectl("apply -f web.yaml")).toBe("deployment.apps/web unchanged\nconfigmap/web unchanged\n");
    const sidecar = { spec: { template: { spec: { containers: [{ name: "sidecar", image: "envoy" }] } } } };
    await cluster.client.patch({ kind: "Deployment", namespace: "default", name: "web" }, sidecar, {
      type: "strategic",
    });

    const stdin = web.replace(/.*DROPPED.*\n/, "").replace(/- apiVersion: v1.*/s, "");
    const before = cluster.dump();
    expect(await attempt("diff -f -", { stdin })).toMatchObject({
      code: 1,
      out: expect.stringMatching(/^- +- name: DROPPED$/m),
    });
    expect(cluster.dump()).toBe(before);

    expect(await kubectl("apply -f - --prune -l app=web --prune-allowlist=core/v1/ConfigMap", { stdin })).toBe(
      "deployment.apps/web configured\nconfigmap/web pruned\n",
    );
    expect(stored("Deployment", "web").spec.template.spec.containers).toMatchObject([
      { name: "sidecar" },
      { name: "web", env: [{ name: "KEPT" }] },
    ]);
  });

  test.concurrent("on the server's side, with a conflict", async (context) => {
    const { kubectl, attempt, stored } = await withKubectl(context);
    await kubectl("apply --server-side -f web.yaml");
    await kubectl("scale deployment web --replicas=5");
    expect((await attempt("apply --server-side -f web.yaml")).err).toContain(
      'Apply failed with 1 conflict: conflict with "kubectl" with subresource "scale" using apps/v1: .spec.replicas',
    );
    expect(stored("Deployment", "web").spec.replicas).toBe(5);
    await kubectl("apply --server-side --force-conflicts -f web.yaml");
    expect(stored("Deployment", "web").spec.replicas).toBe(2);
  });

  // kubectl has the server check one object, and checks a List by itself against /openapi/v2.
  test.concurrent.for([
    [
      "an object",
      '{"apiVersion": "apps/v1", "kind": "Deployment", "metadata": {"name": "web"}, "spec": {"replcas": 1}}',
    ],
    ["a List", web.replace("replicas", "replcas")],
  ])("refuses a mistyped field in %s", async ([, stdin], context) => {
    const { attempt, stored } = await withKubectl(context);
    const refused = { code: 1, err: expect.stringMatching(/unknown field "(spec\.)?replcas"/) };
    expect(await attempt("apply -f -", { stdin })).toMatchObject(refused);
    expect(stored("Deployment", "web")).toBeUndefined();
  });

  test.concurrent("a CRD, from its first object to its deletion", async (context) => {
    const { cluster, kubectl, attempt } = await withKubectl(context);
    await kubectl("apply -f website-crd.yaml");
    expect(await kubectl("wait --for=condition=Established crd/websites.example.com")).toContain("condition met");
    await kubectl("apply -f -", site({ host: "a.example.com" }));
    expect((await attempt("apply -f -", site({ host: "b.example.com" }))).err).toContain("the host cannot change");
    await kubectl("scale site shop --replicas=3");
    expect(cells(await kubectl("get site"))).toEqual([
      ["NAME", "HOST", "REPLICAS"],
      ["shop", "a.example.com", "3"],
    ]);
    expect(await kubectl("explain site.spec.host")).toContain("The name that visitors type.");
    await kubectl("delete crd websites.example.com");
    expect(cluster.dump()).not.toContain("Website");
  });
});
