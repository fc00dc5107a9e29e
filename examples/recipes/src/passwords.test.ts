import { InputBuilder, jqRunOnObject } from "@hookrig/helpers";
import { expect, test } from "vitest";
import * as hook from "./passwords";
import { rigFor } from "./rig";

const path = "caretaker.internal.passwords";
const password = expect.stringMatching(/^[\w-]{24}$/);

test("the filter decodes the Secret, and copes with an empty one", () => {
  expect(jqRunOnObject(hook.filter, { data: { admin: "c2VjcmV0" } })).toEqual({ admin: "secret" });
  expect(jqRunOnObject(hook.filter, {})).toEqual({});
});

test("the saved password wins, and that of a removed user goes", async () => {
  const builder = new InputBuilder()
    .withSnapshot("saved", { admin: "saved" })
    .withValuesYAML("caretaker: {users: [admin], internal: {passwords: {admin: newer, gone: old}}}");
  await hook.handler(builder.build());

  expect(builder.values().getPatches()).toEqual([
    { op: "add", path: "/caretaker/internal/passwords", value: { admin: "saved" } },
  ]);
});

test("a second run changes nothing", async () => {
  const f = rigFor(hook);
  await f.runHook();
  expect(f).toHaveValue(path, { admin: password });

  await f.runHook();
  expect(f).toSucceed();
  expect(f.changes()).toEqual([]);
});

test("after a restart of the operator, the passwords come back from the Secret", async () => {
  const f = rigFor(hook);
  f.kubeStateSet(`
    apiVersion: v1
    kind: Secret
    metadata: {name: passwords, namespace: caretaker}
    stringData: {admin: from-before-the-last-restart}
  `);
  await f.start();
  expect(f).toHaveValue(path, { admin: "from-before-the-last-restart" });
});

test("a new user in the settings gets a password, and the others keep theirs", async () => {
  const f = rigFor(hook);
  await f.start();
  const admin = f.valuesGet(`${path}.admin`).string();

  f.configValuesSet("caretaker.users", ["admin", "backup"]);
  await f.settle();
  expect(f).toHaveValue(path, { admin, backup: password });
});
