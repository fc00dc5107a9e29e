import { expect, test } from "vitest";
import { binding, ROBOT } from "../auth/fixtures/roles";
import { cells, describeKubectl, withKubectl } from "./fixtures/kubectl";

const state = [
  { apiVersion: "v1", kind: "ServiceAccount", metadata: { name: "robot", namespace: "default" } },
  binding("view", { kind: "ServiceAccount", name: "robot" }, "default"),
];

describeKubectl("auth", () => {
  test("can-i", async (context) => {
    const { kubectl, attempt } = await withKubectl(context, state);
    expect(await kubectl("auth can-i delete pods")).toBe("yes\n");
    expect(await kubectl(`auth can-i get deployments --as ${ROBOT}`)).toBe("yes\n");
    expect(await attempt(`auth can-i get secrets --as ${ROBOT}`)).toMatchObject({ code: 1, out: "no\n" });
    const listed = cells(await kubectl(`auth can-i --list --as ${ROBOT}`));
    expect(listed).toContainEqual(["pods/log", "[]", "[]", "[get list watch]"]);
  });

  test("whoami", async (context) => {
    const { kubectl } = await withKubectl(context);
    expect(cells(await kubectl("auth whoami --as jane --as-group a --as-group b --as-uid 7")).slice(1)).toEqual([
      ["Username", "jane"],
      ["UID", "7"],
      ["Groups", "[a b system:authenticated]"],
    ]);
  });

  test("create token, which then authenticates", async (context) => {
    const { cluster, kubectl } = await withKubectl(context, state);
    const token = (await kubectl("create token robot --duration 20m")).trim();
    // kubectl sends a token only over TLS.
    const { url, close } = await cluster.listen({ tls: true });
    context.onTestFinished(close);
    const withToken = (call) => kubectl(`${call} --server ${url} --token ${token}`);
    expect(await withToken("get serviceaccounts -o name")).toBe("serviceaccount/robot\n");
    await expect(withToken("get secrets")).rejects.toThrow(`User "${ROBOT}" cannot list resource "secrets"`);
    await kubectl("delete serviceaccount robot");
    await expect(withToken("get pods")).rejects.toThrow("You must be logged in to the server");
  });
});
