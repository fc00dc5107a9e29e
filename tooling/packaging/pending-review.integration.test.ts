import { join } from "node:path";
import { expect, test } from "vitest";
import { checkout, run } from "./scratch";

// A process that stayed for the review of an hour would outlast the test, and one that left too soon would print nothing.
test.each([
  ["nothing", 0.2, ""],
  ["a reset", 3600, "cluster.reset();"],
  ["a close", 3600, "await (await cluster.listen()).close();"],
])(
  "after %s, a write whose review is pending times out, and the process ends",
  { timeout: 60_000 },
  async (_, seconds, then) => {
    const program = `
    import { FakeCluster } from "./index.js";
    const service = { namespace: "ops", name: "guard" };
    const rules = [{ operations: ["*"], apiGroups: [""], apiVersions: ["v1"], resources: ["configmaps"] }];
    const cluster = new FakeCluster();
    cluster.seed({
      apiVersion: "admissionregistration.k8s.io/v1",
      kind: "ValidatingWebhookConfiguration",
      metadata: { name: "guard" },
      webhooks: [{ name: "guard.example.com", clientConfig: { service }, rules, timeoutSeconds: ${seconds} }],
    });
    cluster.webhook(service, () => new Promise(() => {}));
    const write = cluster.client.create({ apiVersion: "v1", kind: "ConfigMap", metadata: { name: "a", namespace: "default" } });
    ${then}
    console.log(await write.catch(({ message }) => message));`;
    const dist = join(checkout, "packages/fake-cluster/dist");
    expect(await run(dist, process.execPath, "--input-type=module", "--eval", program)).toContain(
      "context deadline exceeded",
    );
  },
);
