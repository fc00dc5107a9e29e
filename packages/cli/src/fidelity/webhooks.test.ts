import { hookOf } from "@hookrig/core/internal";
import { expect, test } from "vitest";
import { readRecording } from "../../../../tooling/test-data";
import { moduleOf } from "../../../operator/src/fixtures/modules";
import { create, seriesLines, standIn, steady } from "./fixtures/replay";

test.each(readRecording("operator/webhooks.json"))("$name", async (recorded) => {
  const { state, steps } = recorded;
  const reviews = { scripted: [], made: [] };
  const started = start(recorded, reviews);
  if (steps[0].error) return expect(started).rejects.toThrow(/^\S+ --config: config\.|The operator would exit/);
  const module = await started;
  expect(registrations(module.cluster, state)).toEqual(steps[0].registered);

  for (const { path, review, runs, status, answer, after = [], series } of steps.slice(1)) {
    Object.assign(reviews, { scripted: runs, made: [] });
    const answering = module.webhooks.serve(path.startsWith("/hooks/") ? "admission" : "conversion", path, review);
    if (status === 200) expect(await answering).toEqual(answer);
    else await expect(answering).rejects.toThrow(answer);
    expect(reviews.made).toEqual(runs.map(({ hook = "hook.sh", contexts }) => ({ hook, contexts })));
    for (const { object, ...ref } of after) expect(steady(module.cluster.get(ref))).toEqual(object);
    if (series) expect(seriesLines(module.state.metrics.series())).toEqual(series);
  }
});

async function start({ config, hooks = { "hook.sh": config }, state, startupHangs }, reviews) {
  const ports = [];
  let reachStartup: () => void;
  const atStartup = new Promise<void>((resolve) => (reachStartup = resolve));
  for (const [file, printed] of Object.entries(hooks)) {
    const hook = standIn({ "shell-config": JSON.stringify(printed) }, { file: `hooks/${file}` });
    const loaded = await hook.load();
    const port = hookOf(loaded.config, loaded.handler);
    const run = async (call) => {
      const [{ binding, review }] = call.contexts();
      if (binding === "onStartup" && startupHangs) return new Promise(() => reachStartup());
      hook.nextRun((review && reviews.scripted[reviews.made.length]) ?? {});
      const outcome = await port.run(call);
      const [{ BINDING_CONTEXT_PATH: contexts }] = hook.takeCalls();
      for (const context of contexts) context.snapshots &&= steady(context.snapshots);
      reviews.made.push({ hook: file, contexts });
      return outcome;
    };
    ports.push({ ...port, run });
  }
  const dc = { getClientConfig: () => module.state.endpoints.kubeconfig() };
  const module = moduleOf(ports, { moduleName: undefined, dc, onCaution: () => {} });
  await create({ kubeClient: () => module.cluster.client }, state);
  await Promise.race([module.start(100), atStartup]);
  return module;
}

function registrations(cluster, state) {
  const name = "shell-operator-hooks-hooks";
  const crd = state.find(({ kind }) => kind === "CustomResourceDefinition");
  const stored = {
    validating: cluster.get({ kind: "ValidatingWebhookConfiguration", name }),
    mutating: cluster.get({ kind: "MutatingWebhookConfiguration", name }),
    conversion: crd && cluster.get({ kind: crd.kind, name: crd.metadata.name }).spec.conversion,
  };
  const masked = (key, value) => (key === "caBundle" ? "<caBundle>" : key === "generation" ? undefined : value);
  return steady(JSON.parse(JSON.stringify(stored, masked)));
}
