import { parseDocuments } from "@hookrig/core";
import { expect, test } from "vitest";
import { readRecording } from "../../../../tooling/test-data";
import { act, create, errorOf, logOf, seriesLines, standIn, steady } from "./fixtures/replay";

const recorded = readRecording("operator/batch.json");
const invocation = (name) => recorded.find((item) => item.type === "invocation" && item.name === name);
const module = recorded.find(({ type }) => type === "module");

function sampleBatch() {
  const answers = { config: invocation("hook config").stdout, list: invocation("hook list").stdout };
  const hook = standIn(answers, { file: "hooks/sample" });
  hook.write("values.yaml", JSON.stringify(module.staticValues));
  hook.write("openapi/config-values.yaml", JSON.stringify(module.configSchema));
  hook.write("openapi/values.yaml", JSON.stringify(module.valuesSchema));
  return hook;
}

function expectedCall({ argv, env, inputs }) {
  return { argv: argv.join(" "), env: [env.MODULE_NAME, env.APPLICATION_NAME, env.APPLICATION_NAMESPACE], ...inputs };
}

const settingsIn = (data) =>
  Object.fromEntries(
    ["global", "sampleModule"].filter((key) => data[key]).map((key) => [key, parseDocuments(data[key])[0]]),
  );

/** The module's chart renders one ConfigMap. */
async function helmBefore(binding, rig) {
  const release = { apiVersion: "v1", kind: "ConfigMap", metadata: { name: "rendered", namespace: "sample" } };
  const doubled = rig.valuesGet("sampleModule.internal.doubled").string();
  if (binding === "afterHelm") rig.addKubeObject({ ...release, data: { doubled } });
  if (binding === "afterDeleteHelm") await rig.kubeClient().delete({ ...release, ...release.metadata });
}

// A rig holds one hook, so the module's cluster, values and settings are handed from each rig to the next.
test("the steps of a module's life give each hook its recorded input, and end as recorded", async () => {
  const hook = sampleBatch();
  const rigs = new Map();
  const rigOf = async (number) => {
    if (!rigs.has(number))
      rigs.set(number, await hook.rig({ moduleDir: hook.folder, moduleName: module.name }, number));
    return rigs.get(number);
  };
  const setSettings = (rig, settings) => {
    for (const [key, section] of Object.entries(settings)) rig.configValuesSet(key, section);
  };
  let rig = await rigOf("0");
  await create(rig, module.state);
  setSettings(rig, settingsIn(rig.kubernetesResource("ConfigMap", "sample", "addon-operator").data));
  const warnings = [];

  for (const { name, action, runs, error, after } of recorded.filter(({ type }) => type === "step")) {
    const isDisabled = action.patch?.data?.sampleModuleEnabled === "false";
    if (action.name === "addon-operator") setSettings(rig, settingsIn(action.patch.data));
    else if (action.do !== "start" && action.do !== "wait") await act(rig, action);

    const errors = [];
    for (const run of runs.map(invocation).filter(({ inputs }) => inputs?.BINDING_CONTEXT_PATH)) {
      const [state, internal, settings] = [
        rig.cluster.dump(),
        rig.valuesGet("sampleModule.internal").value(),
        JSON.parse(rig.configValuesJSON()),
      ];
      rig = await rigOf(run.argv[2] ?? "readiness");
      rig.kubeStateSet(state);
      setSettings(rig, settings);
      rig.valuesSet("sampleModule.internal", internal);

      const { binding } = run.inputs.BINDING_CONTEXT_PATH.at(-1);
      await helmBefore(binding, rig);

      hook.nextRun(run);
      const from = rig.loggerOutput().length;
      errors.push(await errorOf(rig, rig.runHook({ binding })));
      expect(steady(hook.takeCalls()), run.name).toEqual([steady(expectedCall(run))]);
      warnings.push(
        ...logOf(rig, from)
          .filter(({ logger }) => logger === "hookrig")
          .map(({ msg }) => `${run.name}: ${msg}`),
      );
    }

    expect(errors.some(Boolean), `${name}: ${errors}`).toBe(error !== undefined);
    expect(seriesLines([...rigs.values()].flatMap((each) => each.metrics())), name).toEqual(after.series.toSorted());
    expect(rig.kubernetesResource("Pod", "sample", "web").status, name).toEqual(after.podStatus);
    // The operator forgets a disabled module's values; a rig has no such step.
    if (!isDisabled) expect(rig.valuesGet("sampleModule").value(), name).toEqual(after.values);
  }

  for (const trap of [
    /mode panic.*panicked: "asked to panic"/,
    /mode missing-object.*ignoreMissingObjects/,
    /patches.*dropped a create/,
  ]) {
    expect(warnings).toContainEqual(expect.stringMatching(trap));
  }
});

test("an application's hook gets its recorded input, and its objects get the prefix", async () => {
  const hook = sampleBatch();
  const run = invocation("application hook");
  const application = { name: "cart", namespace: "shop" };
  const rig = await hook.rig({ application, initialConfigValues: { replicas: 2 } }, "application");
  rig.kubeStateSet("{apiVersion: v1, kind: Namespace, metadata: {name: shop}}");
  hook.nextRun(run);
  expect(await errorOf(rig, rig.runHook())).toBeUndefined();
  // The recorder called the hook directly, with values that lack the settings.
  expect(hook.takeCalls()).toEqual([{ ...expectedCall(run), VALUES_PATH: { replicas: 2 } }]);
  expect(rig.valuesGet("instance").string()).toBe("shop/cart");
  expect(rig.kubernetesResource("ConfigMap", "shop", "d8a-cart-made").data).toEqual({ a: "1", b: "2" });
});
