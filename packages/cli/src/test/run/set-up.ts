import type { FakeClock, JsonObject } from "@hookrig/core";
import { hookOf } from "@hookrig/core/internal";
import { backdoor } from "@hookrig/fake-cluster/internal";
import { HookExecutionConfig, type RigOptions } from "@hookrig/framework";
import { parseValues, readFileBytes, readMounts, slipsInValues } from "@hookrig/manifests/internal";
import { INSIDER, type InsiderOptions, moduleOf } from "@hookrig/operator/internal";
import { type Hook, loadHook } from "../../load-hook";
import { expandEnv } from "../format/expand-env";
import { at, Mistake } from "../format/mistake";
import { millisecondsOf } from "../format/read-cases";
import type { Case, Inline, Place, TestFile } from "../format/types";

export async function loadHookOf(file: TestFile): Promise<Hook> {
  const { path, name, env, timeout } = typeof file.hook === "string" ? { path: file.hook } : file.hook;
  const timeoutMs = timeout === undefined ? undefined : millisecondsOf(timeout, ["hook", "timeout"]);
  const locals = Object.entries(file.mounts ?? {}).map(([image, local]) => [image, file.pathOf(local)]);
  const mounts = await at(["mounts"], () => readMounts(Object.fromEntries(locals), "the file"));
  const options = { hook: name, env: env && expandEnv(env, file), timeoutMs, mounts, inCluster: file.inCluster };
  const hook = await at(["hook"], () => loadHook(file.pathOf(path), options));
  if (!file.module && !file.application) checkWithoutModule(file, hook);
  return hook;
}

function checkWithoutModule({ cases, strict = true }: TestFile, { config, handler }: Hook): void {
  const cure = 'Add "module": its folder, or {name: …}.';
  if (hookOf(config, handler).style !== "shell") {
    if (strict)
      throw new Mistake(["hook"], `this hook runs in a module or an application, but the file names none. ${cure}`);
    return;
  }
  for (const { steps, place, ...given } of cases) {
    const parts = [given, ...steps.map((step) => (step.action === "expect" ? step.argument : { [step.action]: true }))];
    if (parts.some((part) => "values" in part || "settings" in part)) {
      throw new Mistake(
        place,
        `with no module the hook runs under shell-operator, which has no values or settings. ${cure}`,
      );
    }
  }
}

/** A rig as the case wants it before its first step. */
export async function rigFor(
  file: TestFile,
  testCase: Case,
  { config, handler }: Hook,
  {
    clock,
    onCaution,
    onDivergence,
  }: { clock: FakeClock } & Pick<RigOptions, "onDivergence"> & Pick<InsiderOptions, "onCaution">,
): Promise<HookExecutionConfig> {
  const { place, state = [] } = testCase;
  const module = typeof file.module === "string" ? { path: file.module } : file.module;
  const doubt = (message: string) => onCaution?.({ kind: "doubt", message });
  const documentOf = (key: "values" | "settings") =>
    at([...place, key], () => readDocument(file, testCase[key] ?? {}, doubt));
  const options = {
    moduleDir: module?.path && file.pathOf(module.path),
    moduleName: module?.name,
    application: file.application,
    initialValues: await documentOf("values"),
    initialConfigValues: await documentOf("settings"),
    strict: file.strict ?? true,
    platform: file.platform,
    serverDefaults: file.serverDefaults ?? file.version > 1,
    systemObjects: file.systemObjects ?? file.version > 1,
    serviceAccount: file.serviceAccount,
    clock,
    [INSIDER]: { onCaution, omitsIdleBindings: file.version > 1 } satisfies InsiderOptions,
    onDivergence,
  };
  // A file may name a module or an application, which the constructor's overloads want to know beforehand.
  const rig = await at(place, () => new HookExecutionConfig(config, handler, options as RigOptions));
  for (const [index, crd] of (file.crds ?? []).entries()) {
    await at(["crds", index], () => rig.cluster.registerCRD(typeof crd === "string" ? file.pathOf(crd) : crd));
  }
  await seed(rig, file, state, [...place, "state"]);
  return rig;
}

export function readDocument(file: TestFile, given: Inline, doubt: (message: string) => void): JsonObject {
  if (typeof given !== "string") return given;
  const path = file.pathOf(given);
  const bytes = readFileBytes(path);
  const document = parseValues(bytes, path);
  for (const slip of slipsInValues(bytes, path)) doubt(slip);
  return document;
}

/** All at once, so that a CRD may come after its objects. */
export async function seed(rig: HookExecutionConfig, file: TestFile, items: Inline[], place: Place): Promise<void> {
  const parts: { source: string; state: Uint8Array | JsonObject }[] = [];
  for (const [index, item] of items.entries()) {
    const source = typeof item === "string" ? file.pathOf(item) : `the object at ${file.where([...place, index])}`;
    parts.push({
      source,
      state: typeof item === "string" ? await at([...place, index], () => readFileBytes(source)) : item,
    });
  }
  await at(place, () => moduleOf(rig).changeFixtures(() => backdoor(rig.cluster).seedAll(parts)));
}
