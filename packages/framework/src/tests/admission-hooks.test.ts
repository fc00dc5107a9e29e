import { describe, expect, test } from "vitest";
import { HookExecutionConfig } from "../index";
import { ALLOW, creates, MAPS, map, validates, webhookRig } from "./fixtures/webhooks";

const DENY = { admission: { allowed: false, message: "no" } };
const PASSIVE = { name: "maps", kind: "ConfigMap", executeHookOnEvents: [], executeHookOnSynchronization: false };
const nameOf = ({ review }) => review?.request.name;
const base64 = (patch) => btoa(JSON.stringify(patch));

describe("the registration", () => {
  test("begins with start, and outlives a new state and a second start", async () => {
    const { rig, client, cautions } = webhookRig(validates(), () => DENY);
    await client.create(map("early"));
    for (const step of [() => rig.start(), () => rig.kubeStateSet([map("b")]), () => rig.start()]) {
      await step();
      await expect(client.create(map("a"))).rejects.toThrow('"a.example.com" denied the request: no');
    }
    expect(rig.cluster.list({ kind: "ConfigMap" }).map(({ metadata }) => metadata.name)).toEqual(["b"]);
    expect(cautions).toEqual([expect.stringMatching(/not asked about the CREATE of the ConfigMap "early". Put start/)]);
  });

  test("is missed aloud if something else removes it", async () => {
    const { rig, cautions } = webhookRig(validates());
    await rig.start();
    rig.cluster.replace([]);
    expect(cautions).toEqual([expect.stringContaining("is gone, so the API server no longer calls the hook")]);
  });

  test("that the API server refuses fails start, and counts as the last run", async () => {
    const { rig } = webhookRig({ kubernetesMutating: [{ name: "a.example.com", rules: MAPS, timeoutSeconds: 31 }] });
    await expect(rig.start()).rejects.toThrow(/would exit.*timeoutSeconds/);
    expect(() => rig.hookError()).toThrow("would exit");
  });

  test("stays after close, as when the operator's Pod is gone", async () => {
    const { rig, client } = webhookRig(validates());
    await rig.start();
    await rig.close();
    await expect(client.create(map("a"))).rejects.toThrow(/failed calling webhook.*The rig is closed/);
  });
});

describe("a review", () => {
  test("mutates what is stored", async () => {
    const patch = base64([{ op: "add", path: "/data", value: { by: "hook" } }]);
    const { rig, client } = webhookRig({ kubernetesMutating: validates().kubernetesValidating }, () => ({
      admission: { allowed: true, patch },
    }));
    await rig.start();
    expect((await client.create(map("a"))).data).toEqual({ by: "hook" });
  });

  test("sees the cluster as it is, and leaves the events to settle", async () => {
    const { rig, client, contexts } = webhookRig({
      ...validates({ includeSnapshotsFrom: ["maps"] }),
      kubernetes: [{ name: "maps", kind: "ConfigMap", jqFilter: ".metadata.name" }],
    });
    await rig.start();
    await client.create(map("a"));
    await client.create(map("b"));
    expect(contexts.at(-1).snapshots.maps).toMatchObject([{ filterResult: "a" }]);
    expect((await rig.settle()).map(({ bindingContexts: [{ filterResult }] }) => filterResult)).toEqual(["a", "b"]);
  });

  test("is the last run, and tells why the hook failed", async () => {
    const { rig, client } = webhookRig(validates(), () => ({ error: new Error("jq: no such file") }));
    await rig.start();
    await expect(client.create(map("a"))).rejects.toThrow("Hook failed");
    expect(rig.hookError().message).toBe("jq: no such file");
    expect(rig.loggerOutput()).toContain("Hook failed: jq: no such file");
  });

  test("whose failure nobody asks for is doubted", async () => {
    const { rig, client, cautions } = webhookRig(validates(), () => ({}));
    await rig.start();
    await expect(client.create(map("a"))).rejects.toThrow("hook task prop error");
    await rig.close();
    expect(cautions).toEqual([expect.stringMatching(/did not ask for the error: the hook wrote no answer/)]);
  });

  test("within a run leaves that run the last", async () => {
    const { rig, contexts } = webhookRig({ ...validates(), onStartup: { order: 1 } }, (context) =>
      context.review ? ALLOW : { operations: [creates("a")] },
    );
    await rig.start();
    expect(contexts.map(({ binding }) => binding)).toEqual(["onStartup", "a.example.com"]);
    expect(rig.patchedOperations()).toMatchObject([{ name: "a" }]);
  });

  test("may cause another", async () => {
    const { rig, client, contexts } = webhookRig(validates(), (context) => ({
      ...ALLOW,
      operations: nameOf(context) === "a" ? [creates("copy")] : [],
    }));
    await rig.start();
    await client.create(map("a"));
    expect(contexts.map(nameOf)).toEqual(["a", "copy"]);
    expect(rig.changes()).toMatchObject([{ name: "copy" }]);
  });

  test("that causes others without end is stopped, however many each causes", async () => {
    const { rig, client, contexts } = webhookRig(validates({ failurePolicy: "Ignore" }), (context) => ({
      ...ALLOW,
      operations: nameOf(context) === "calm" ? [] : [creates("x"), creates("y"), creates("z")],
    }));
    await rig.start();
    await expect(client.create(map("a"))).rejects.toThrow("trigger its own webhook without end");
    expect(contexts).toHaveLength(12);
    await client.create(map("calm"));
  });

  test("may run beside many others, each with a write of its own", async () => {
    const { rig, client } = webhookRig(validates(), (context) => ({
      ...ALLOW,
      operations: nameOf(context).endsWith("copy") ? [] : [creates(`${nameOf(context)}-copy`)],
    }));
    await rig.start();
    await Promise.all(Array.from({ length: 30 }, (_, index) => client.create(map(`m${index}`))));
    expect(rig.cluster.list({ kind: "ConfigMap" })).toHaveLength(60);
  });
});

describe("review()", () => {
  test("needs no start, and hands the hook only what the operator would", async () => {
    const { rig, contexts, cautions } = webhookRig(validates(), () => DENY);
    const answer = await rig.review("a.example.com", { request: { operation: "CREATE", name: "", objcet: {} } });
    expect(answer).toEqual({
      response: { uid: "", allowed: false, status: { metadata: {}, message: "no", code: 403 } },
    });
    expect(contexts[0].review.request).toEqual({
      uid: "",
      kind: { group: "", version: "", kind: "" },
      resource: { group: "", version: "", resource: "" },
      operation: "CREATE",
      userInfo: {},
      object: null,
      oldObject: null,
      options: null,
    });
    expect(cautions).toEqual([expect.stringMatching(/drops the key "objcet".*"object"/)]);
  });

  test.each([
    ["b.example.com", { request: {} }, 'Did you mean "a.example.com"'],
    ["a.example.com", map("a"), "Missing parameters: request"],
    ["a.example.com", { request: { kind: "Pod" } }, "review.request.kind: must be an object"],
    ["a.example.com", { request: { userInfo: { groups: "a" } } }, "groups: must be a list"],
    ["a.example.com", { request: { desiredAPIVersion: "v1" } }, "no hook found for the ConversionReview"],
    [{ request: {} }, undefined, "takes a name and a review"],
  ])("refuses %j with %j", async (name, review, message) => {
    const { rig, contexts } = webhookRig(validates());
    await expect(rig.review(name, review)).rejects.toThrow(message);
    expect(contexts).toEqual([]);
  });
});

test.each([
  [
    "in a dry run",
    validates({ rules: [{ ...MAPS[0], operations: ["UPDATE"] }] }),
    { ...ALLOW, operations: [creates("a")] },
  ],
  ["Ignore does not let pass", validates({ failurePolicy: "Ignore" }), { error: new Error("no") }],
  ["which nobody gets to see", validates(), { admission: { allowed: true, message: "hm" } }],
  ["Move the binding to kubernetesMutating", validates(), { admission: { allowed: true, patch: base64([]) } }],
  ["got empty snapshots", { ...validates({ includeSnapshotsFrom: ["maps"] }), kubernetes: [PASSIVE] }, ALLOW],
  ["has no rules", validates({ rules: undefined }), ALLOW],
  [
    "no JSON list",
    { kubernetesMutating: validates().kubernetesValidating },
    { admission: { allowed: true, patch: base64({}) } },
  ],
  ["has the same path", { ...validates(), kubernetesMutating: [{ name: "a-example.com", rules: MAPS }] }, ALLOW],
])("a warning says: %s", async (text, config, outcome) => {
  const { rig, cautions } = webhookRig(config, () => outcome);
  await rig.review("a.example.com", { request: { dryRun: true } });
  expect(cautions).toEqual([expect.stringContaining(text)]);
});

test("in a module, a review runs as under shell-operator, with a warning", async () => {
  const calls = [];
  const { rig, cautions } = webhookRig(validates(), (_, call) => calls.push(call) && ALLOW, { moduleName: "demo" });
  await rig.review("a.example.com", { request: {} });
  expect(calls.map(({ operator, values }) => ({ operator, values }))).toEqual([
    { operator: "shell-operator", values: {} },
  ]);
  expect(cautions).toEqual([expect.stringContaining("never registers them")]);
});

test("runHook says what runs a webhook", async () => {
  const { rig } = webhookRig({ ...validates(), kubernetes: [PASSIVE] });
  await expect(rig.runHook()).rejects.toThrow("Only a review runs this hook");
  await expect(rig.runHook({ binding: "a.example.com" })).rejects.toThrow('Only a review runs the binding "a.example');
});

test("a TypeScript hook cannot be a webhook", () => {
  expect(() => new HookExecutionConfig(validates(), () => {})).toThrow("only shell-operator serves webhooks");
});

test.each([
  [{ name: "A.example.com" }, "at least three segments"],
  [{ timeoutSeconds: 0 }, "between 1 and 30"],
  [{ rules: [{ ...MAPS[0], operations: ["*", "CREATE"] }] }, '"*" must stand alone'],
  [{ rules: [{ ...MAPS[0], apiVersions: [""] }] }, "must not hold an empty string"],
  [{ rules: [{ ...MAPS[0], resources: ["*", "pods"] }] }, '"*" already covers "pods"'],
  [{ rules: [{ ...MAPS[0], resources: ["pods", "*/*"] }] }, '"*/*" already covers "pods"'],
  [{ rules: [{ ...MAPS[0], resources: ["*/status", "pods/status"] }] }, '"*/status" already covers'],
  [{ matchConditions: [{ name: "a" }] }, 'needs the key "expression"'],
])("the operator refuses a validating binding with %j", (keys, message) => {
  expect(() => webhookRig(validates(keys))).toThrow(message);
});

test("a webhook of a fixture is passed over, and the rig says so", async () => {
  const { rig, client, cautions } = webhookRig({ onStartup: { order: 1 } });
  const clientConfig = { service: { namespace: "ops", name: "guard" } };
  rig.kubeStateSet({
    apiVersion: "admissionregistration.k8s.io/v1",
    kind: "ValidatingWebhookConfiguration",
    metadata: { name: "guard" },
    webhooks: [{ name: "guard.example.com", rules: MAPS, clientConfig }],
  });
  await client.create(map("a"));
  expect(cautions).toEqual([expect.stringContaining("guard.example.com")]);
});

test("the registration needs the operator's rights, and the test's own writes add none", async () => {
  const { rig, client } = webhookRig(validates());
  await rig.start();
  await client.create(map("a"));
  expect(rig.requiredRole().flatMap(({ rules }) => rules)).toMatchObject([
    { resources: ["validatingwebhookconfigurations"], verbs: ["create", "list", "update"] },
  ]);
  const confined = webhookRig(validates(), undefined, { serviceAccount: "ops/hooks" });
  await expect(confined.rig.start()).rejects.toThrow(/would exit.*cannot list/);
});

describe("a review that times out", () => {
  function hanging(keys) {
    const signals = [];
    const run = async (_, call) => {
      signals.push(call.signal());
      await new Promise((resolve) => call.signal().addEventListener("abort", resolve));
      return { ...ALLOW, operations: [creates("late")] };
    };
    return { ...webhookRig(validates({ timeoutSeconds: 1, ...keys }), run), signals };
  }

  test("has failed by the time that the writer goes on, and nothing comes of it later", async () => {
    const [failing, ignored, direct] = [hanging(), hanging({ failurePolicy: "Ignore" }), hanging()];
    await Promise.all([failing.rig.start(), ignored.rig.start()]);
    await Promise.all([
      expect(failing.client.create(map("a"))).rejects.toThrow('timeout=1s": context deadline exceeded'),
      ignored.client.create(map("a")).then(() => expect(ignored.rig.hookError().message).toMatch(/pass unchecked/)),
      expect(direct.rig.review("a.example.com", { request: {} })).rejects.toThrow("longer than its timeoutSeconds"),
    ]);
    for (const { rig, signals, cautions } of [failing, ignored, direct]) {
      expect(signals).toMatchObject([{ aborted: true }]);
      if (rig !== direct.rig) expect(rig.hookError().message).toMatch(/took longer than its timeoutSeconds, 1/);
      await rig.close();
      expect(rig.kubernetesResource("ConfigMap", "default", "late")).toBeUndefined();
      expect(cautions).toEqual([]);
    }
  });
});
