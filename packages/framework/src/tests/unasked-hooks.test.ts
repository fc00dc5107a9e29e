import { expect, test } from "vitest";
import { MAPS, map, validates, webhookRig } from "./fixtures/webhooks";

const ruleFor = (group, plural) => ({ ...MAPS[0], apiGroups: [group], resources: [plural] });

test.each([
  ["a label that it lacks", { labelSelector: { matchLabels: { a: "b" } } }],
  ["a condition that it fails", { matchConditions: [{ name: "c", expression: "object.metadata.name == 'b'" }] }],
])("a write before start is not doubted if the webhook asks for %s, but a rig with no review is", async (_, keys) => {
  const { rig, client, cautions } = webhookRig(validates(keys));
  await client.create(map("a"));
  expect(cautions).toEqual([]);
  expect(() => rig.hookError()).toThrow("has not been asked yet");
  await rig.close();
  expect(cautions).toEqual([expect.stringContaining("its hook was never asked")]);
});

test("a hook with other bindings needs no review", async () => {
  const { rig, cautions } = webhookRig({ ...validates(), onStartup: { order: 1 } });
  await rig.start();
  await rig.close();
  expect(cautions).toEqual([]);
});

test.each([
  [ruleFor("", "secret"), true, "doubt"],
  [ruleFor("example.com", "widgets"), true, "warning"],
  [ruleFor("example.com", "widgets"), false, "doubt"],
  [{ ...MAPS[0], scope: "Cluster" }, false, "doubt"],
])("the rule %j matches nothing, which with a review: %s is a %s", async (rule, isReviewed, kind) => {
  const { rig, client, cautions, kinds } = webhookRig({
    ...validates({ rules: [...MAPS, rule] }),
    onStartup: { order: 1 },
  });
  await rig.start();
  if (isReviewed) await client.create(map("a"));
  await rig.close();
  expect(cautions).toEqual([expect.stringContaining("matches no resource")]);
  expect(kinds).toEqual([kind]);
});

test("a rule's CRD may come after start", async () => {
  const { rig, client, cautions } = webhookRig(validates({ rules: [ruleFor("example.com", "widgets")] }));
  await rig.start();
  rig.registerCRD("example.com", "v1", "Widget", false);
  await client.create({ apiVersion: "example.com/v1", kind: "Widget", metadata: { name: "a" } });
  await rig.close();
  expect(cautions).toEqual([]);
});

test("review() doubts an operation that no API server sends", async () => {
  const { rig, cautions } = webhookRig(validates());
  await rig.review("a.example.com", { request: { operation: "create" } });
  expect(cautions).toEqual([expect.stringMatching(/sends "create". Write one of CREATE/)]);
});
