import { expect, test } from "vitest";
import { ref, widgetDefinition } from "../fixtures/objects";
import { FakeCluster } from "../index";

const SERVICE = { namespace: "ops", name: "converter" };
const widget = (version, spec) => ({
  apiVersion: `example.com/${version}`,
  kind: "Widget",
  metadata: { name: "a", namespace: "default" },
  spec,
});

/** v1 has `size` and v2 has `count`, and its converter passes on all else. */
function converting({ leavesSize }) {
  const crd = widgetDefinition({ size: { type: "integer" } });
  const [other] = widgetDefinition({ count: { type: "integer" } }).spec.versions;
  crd.spec.versions.push({ ...other, name: "v2", storage: false });
  crd.spec.conversion = { strategy: "Webhook", webhook: { clientConfig: { service: SERVICE } } };
  const cluster = new FakeCluster();
  cluster.seed(crd);
  cluster.webhook(SERVICE, (review) => {
    const { uid, objects, desiredAPIVersion: apiVersion } = review.request;
    const convertedObjects = objects.map(({ spec: { size, count, ...rest }, ...one }) => ({
      ...one,
      apiVersion,
      spec: {
        ...rest,
        ...(apiVersion.endsWith("v1") ? { size: count } : { count: size, ...(leavesSize && { size }) }),
      },
    }));
    return { ...review, response: { uid, convertedObjects, result: { status: "Success" } } };
  });
  const apply = async (version, spec) => {
    const url = `/apis/example.com/${version}/namespaces/default/widgets/a?fieldManager=${version}&force=true`;
    const headers = { "content-type": "application/apply-patch+yaml" };
    return (await cluster.fetch(url, { method: "PATCH", headers, body: JSON.stringify(widget(version, spec)) })).json();
  };
  return { cluster, apply };
}

test("a converter that leaves an undeclared field fails an apply, and costs a patch all its managers", async () => {
  const { cluster, apply } = converting({ leavesSize: true });
  await apply("v2", { count: 2 });
  expect(await apply("v1", { size: 2 })).toMatchObject({
    code: 500,
    message: ".spec.size: field not declared in schema",
  });
  const patched = await cluster.client.patch(
    { ...ref("a", "Widget"), apiVersion: "example.com/v1" },
    { spec: { size: 5 } },
  );
  expect([patched.spec, patched.metadata.managedFields]).toEqual([{ size: 5 }, undefined]);
});

test("one that passes on a fixture's unknown field does not", async () => {
  const { cluster, apply } = converting({ leavesSize: false });
  const { metadata } = await apply("v2", { count: 2 });
  cluster.seed({ ...widget("v1", { size: 2, colour: "red" }), metadata });
  expect(await apply("v1", { size: 3 })).toMatchObject({ spec: { size: 3 } });
});
