import { expect, test } from "vitest";
import { FakeCluster } from "../../../index";

const PATH = "/api/v1/namespaces/default/services";
const ports = [{ name: "http", port: 80 }];

const service = (spec, name = "a") => ({
  apiVersion: "v1",
  kind: "Service",
  metadata: { name, namespace: "default" },
  spec: { ports, ...spec },
});
const range = (name, cidrs, status) => ({
  apiVersion: "networking.k8s.io/v1",
  kind: "ServiceCIDR",
  metadata: { name },
  spec: { cidrs },
  status,
});

function clusterOf(objects, options = { systemObjects: true }) {
  const cluster = new FakeCluster(options);
  cluster.replace(objects);
  const send = async (method, path, type, body) => {
    const init = { method, headers: { "content-type": type }, body: JSON.stringify(body) };
    const answer = await (await cluster.fetch(`http://cluster${path}`, init)).json();
    return answer.kind === "Status" ? answer.message : answer.spec;
  };
  return {
    create: (spec, name) => send("POST", PATH, "application/json", service(spec, name)),
    put: (spec) => send("PUT", `${PATH}/a`, "application/json", service(spec)),
    patch: (spec) => send("PATCH", `${PATH}/a`, "application/merge-patch+json", { spec }),
  };
}

const FOREIGN = [
  { clusterIP: "10.222.0.10" },
  { clusterIP: "2001:db8::a", clusterIPs: ["2001:db8::a"], ipFamilies: ["IPv6"], ipFamilyPolicy: "SingleStack" },
  { clusterIP: "10.222.0.10", clusterIPs: ["10.222.0.10", "2001:db8::a"], ipFamilyPolicy: "RequireDualStack" },
  { clusterIP: "10.222.0.10", type: "NodePort", ports: [{ ...ports[0], nodePort: 8080 }] },
  { clusterIP: "None", selector: { app: "a" }, ipFamilies: ["IPv6", "IPv4"], ipFamilyPolicy: "RequireDualStack" },
];

test.each(FOREIGN)("a Service from another cluster can be changed, but not wrongly: %j", async (spec) => {
  for (const serverDefaults of [false, true]) {
    const { patch, put } = clusterOf([service(spec)], { systemObjects: true, serverDefaults });
    const selector = { app: "b" };
    expect(await patch({ selector })).toMatchObject({ ...spec, selector });
    expect(await put({ type: spec.type, selector })).toMatchObject({ clusterIP: spec.clusterIP });
    expect(await patch({ sessionAffinity: "Sticky" })).toContain("spec.sessionAffinity: Unsupported value");
  }
});

test("where no ServiceCIDR gives the range, a Service may ask for any address or family", async () => {
  const { create } = clusterOf([], {});
  expect(await create({ clusterIP: "10.222.0.10" })).toMatchObject({ clusterIPs: ["10.222.0.10"] });
  expect(await create({ clusterIP: "10.222.0.10" }, "b")).toContain("already allocated");
  expect((await create({ ipFamilyPolicy: "RequireDualStack" }, "c")).clusterIPs).toHaveLength(2);
  expect((await create({ ipFamilyPolicy: "PreferDualStack" }, "d")).ipFamilies).toEqual(["IPv4"]);
});

test("the ServiceCIDR kubernetes decides the families and their order", async () => {
  const { create, patch } = clusterOf([range("kubernetes", ["2001:db8::/112", "10.222.0.0/16"])]);
  const first = expect.stringMatching(/^2001:db8::/);
  expect((await create({})).clusterIPs).toEqual([first]);
  const dual = await patch({ ipFamilyPolicy: "PreferDualStack" });
  expect(dual.clusterIPs).toEqual([first, expect.stringMatching(/^10\.222\./)]);
  expect(await patch({ clusterIPs: [dual.clusterIP] })).toContain("to release the secondary cluster IP");
  expect(await patch({ ipFamilyPolicy: "SingleStack" })).toMatchObject({ clusterIPs: [first], ipFamilies: ["IPv6"] });
  expect(await create({ clusterIP: "10.96.0.9" }, "b")).toContain("does not match the current range");
});

test("a full range gives way to the next that is ready", async () => {
  const { create } = clusterOf([
    range("kubernetes", ["192.0.2.0/30"]),
    range("more", ["192.0.2.8/30"]),
    range("going", ["192.0.2.16/30"], { conditions: [{ type: "Ready", status: "False" }] }),
  ]);
  const addresses = [];
  for (const name of "abcd") addresses.push((await create({}, name)).clusterIP);
  expect(addresses.sort()).toEqual(["192.0.2.1", "192.0.2.10", "192.0.2.2", "192.0.2.9"]);
  expect(await create({}, "e")).toContain("range is full");
});
