import { kubernetesClientOverFetch } from "@hookrig/kube-client/internal";
import { afterEach, expect, test, vi } from "vitest";
import { FakeCluster } from "./index";
import { readMessage } from "./protobuf/message";

afterEach(() => vi.restoreAllMocks());

function spyOnWarnings() {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  return () => warn.mock.calls.map(([message]) => message);
}

const pod = (seconds) =>
  `{"apiVersion": "v1", "kind": "Pod", "metadata": {"name": "a"},\n"spec": {"terminationGracePeriodSeconds": ${seconds}}}`;

test.each([
  ["application/json", "9007199254741001"],
  ["application/yaml", "9007199254741003"],
])("an integer that is rounded in a body of %s is warned of", async (type, integer) => {
  const warnings = spyOnWarnings();
  const init = { method: "POST", headers: { "content-type": type }, body: pod(integer) };
  await new FakeCluster().fetch("/api/v1/namespaces/default/pods", init);
  expect(warnings()).toEqual([
    expect.stringMatching(
      new RegExp(`the body of the request to create pods in default, .*line 2: the integer ${integer} is rounded`),
    ),
  ]);
});

test("so is one in protobuf, but for a schema's bound", () => {
  const warnings = spyOnWarnings();
  const largest = [...Array(8).fill(0xff), 0x7f];
  readMessage(Buffer.from([8, ...largest, 16, ...largest]), { 1: ["runAsUser", "int64"], 2: ["maxLength", "int64"] });
  expect(warnings()).toEqual([expect.stringMatching(/field runAsUser: the integer 9223372036854775807 is rounded/)]);
});

test("so is one in a fixture's text, but an object's number was never read", () => {
  const warnings = spyOnWarnings();
  const cluster = new FakeCluster();
  cluster.seed({ apiVersion: "v1", kind: "List", items: [JSON.parse(pod(2 ** 60))] });
  cluster.seed([pod("9007199254741005")]);
  expect(warnings()).toEqual([
    expect.stringMatching(/the state, item 1, document 1, line 2: the integer 9007199254741005/),
  ]);
});

test("so is one in a server's answer to the client", async () => {
  const warnings = spyOnWarnings();
  const cluster = new FakeCluster();
  cluster.handle("/api/v1/namespaces/default/pods/a", () => new Response(pod("9007199254741007")));
  await kubernetesClientOverFetch(cluster.fetch, "http://cluster").get({
    kind: "Pod",
    namespace: "default",
    name: "a",
  });
  expect(warnings()).toEqual([expect.stringMatching(/answer to get Pod a, line 2: the integer 9007199254741007/)]);
});
