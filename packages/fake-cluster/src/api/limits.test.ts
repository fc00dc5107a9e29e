import { expect, test } from "vitest";
import { FakeCluster } from "../index";

async function post(metadata) {
  const body = JSON.stringify({ metadata: { name: "a", ...metadata } });
  const url = "http://cluster/api/v1/namespaces/default/configmaps";
  const response = await new FakeCluster().fetch(url, {
    method: "POST",
    body,
    headers: { "content-type": "application/json" },
  });
  return { code: response.status, body: await response.json() };
}

const entry = (manager, fieldsV1) => ({
  manager,
  operation: "Update",
  apiVersion: "v1",
  fieldsType: "FieldsV1",
  fieldsV1,
});

test("more faults than a call takes arguments are refused with the first thousand", async () => {
  const { code, body } = await post({ ownerReferences: Array.from({ length: 50_000 }, (_, i) => ({ uid: `${i}` })) });
  expect(code).toBe(422);
  expect(body.details.causes).toHaveLength(1000);
  expect(body.message).toContain("more, past the limit of 1000 causes");
});

test("too many managers are refused", async () => {
  const { code, body } = await post({ managedFields: Array.from({ length: 1001 }, (_, i) => entry(`m${i}`, {})) });
  expect(code).toBe(413);
  expect(body.message).toContain("limit of 1000 entries");
});

test("a manager's key that nests too deeply is malformed, and so forgotten", async () => {
  const key = `k:${"[".repeat(50_000)}${"]".repeat(50_000)}`;
  const { code, body } = await post({ managedFields: [entry("deep", { [key]: {} })] });
  expect(code).toBe(201);
  expect(body.metadata.managedFields).toBeUndefined();
});
