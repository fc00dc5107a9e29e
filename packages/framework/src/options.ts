import type { ApplicationInstance, Clock } from "@hookrig/core";
import type { FakeClusterOptions } from "@hookrig/fake-cluster";
import type { JqEngine } from "@hookrig/jq";
import { InputError, isObject, refuseUnknownKeys } from "@hookrig/manifests/internal";
import type { Divergence } from "@hookrig/operator/internal";

/** A whole values document: JSON or YAML, or an object. */
export type ValuesInput = string | Uint8Array | object;

/** A path is a URL, or is relative to the working directory. */
export interface RigOptions {
  initialValues?: ValuesInput;
  initialConfigValues?: ValuesInput;
  /** A folder with `values.yaml` and `config-values.yaml`, either of which may be absent. */
  openAPIDir?: string | URL;
  valuesSchema?: string | URL;
  configValuesSchema?: string | URL;
  /** Custom kinds: `{group, version, kind, namespaced}`, CRD manifests, or paths of files and folders of them. */
  crds?: FakeClusterOptions["crds"];
  /** Schemas then apply under this name's camelCase key. */
  moduleName?: string;
  /** A module's folder, for its name, `openapi/`, `crds/` and `values.yaml`. */
  moduleDir?: string | URL;
  /** Local files and folders for the paths of the image that a schema's `$ref` names. An executable has its own. */
  mounts?: Record<string, string | URL>;
  /** Fixtures get the defaults that the API server would give them. */
  serverDefaults?: boolean;
  /** The cluster starts with the objects that a real API server makes for itself, and `kubeStateSet` keeps them. */
  systemObjects?: boolean;
  /** As `namespace/name`: the operator and the hook have only that account's rights. */
  serviceAccount?: string;
  /** Whose rules hold where the two differ. */
  platform?: "addon-operator" | "deckhouse";
  /** Do as production does, rather than as the Go toolkit does. */
  strict?: boolean;
  /** Hears of each thing that production would have done otherwise. */
  onDivergence?: (divergence: Divergence) => void;
  clock?: Clock;
  jq?: JqEngine;
}

export interface ApplicationRigOptions extends RigOptions {
  /** Makes the handler an application's. */
  application: ApplicationInstance;
}

export type AnyRigOptions = Partial<ApplicationRigOptions>;

const isText = (value: unknown) => typeof value === "string" && value !== "";
const has = (value: unknown, method: string) => isObject(value) && typeof value[method] === "function";
export const isClock = (value: unknown) => has(value, "now") && has(value, "sleep");
const PATH: Rule = ["a path or a URL", (value) => isText(value) || (isObject(value) && "href" in value)];
const FLAG: Rule = ["true or false", (value) => typeof value === "boolean"];
const VALUES: Rule = ["JSON, YAML or an object", (value) => typeof value === "string" || isObject(value)];

type Rule = [expected: string, holds: (value: unknown) => boolean];

const RULES: Record<keyof AnyRigOptions, Rule> = {
  initialValues: VALUES,
  initialConfigValues: VALUES,
  openAPIDir: PATH,
  valuesSchema: PATH,
  configValuesSchema: PATH,
  crds: ["a list", Array.isArray],
  moduleName: ["a name such as node-manager", isText],
  moduleDir: PATH,
  mounts: ["an object of paths", isObject],
  application: ["{name, namespace}", (value) => isObject(value) && isText(value.name) && isText(value.namespace)],
  platform: ['"addon-operator" or "deckhouse"', (value) => value === "addon-operator" || value === "deckhouse"],
  strict: FLAG,
  serverDefaults: FLAG,
  systemObjects: FLAG,
  serviceAccount: ['"namespace/name", such as "ops/shell-operator"', isText],
  onDivergence: ["a function", (value) => typeof value === "function"],
  clock: ["a clock, such as new FakeClock()", isClock],
  jq: ["an engine, such as nodeJqEngine()", (value) => has(value, "run")],
};
const NAMES = Object.keys(RULES);

export function checkOptions(options: AnyRigOptions): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new InputError("The third argument must be an object of options, such as {initialValues}.");
  }
  if ("inCluster" in options) throw new InputError("options: inCluster is an option of loadExecutable. Give it there.");
  refuseUnknownKeys(options, NAMES, "options");
  for (const [name, value] of Object.entries(options)) {
    const [expected, holds] = RULES[name as keyof AnyRigOptions];
    if (value !== undefined && !holds(value)) throw new InputError(`options.${name} must be ${expected}.`);
  }
  if (!options.application) return;
  refuseUnknownKeys(options.application, ["name", "namespace"], "options.application");
  if (options.moduleName)
    throw new InputError("options: a hook belongs to a module or to an application. Drop moduleName or application.");
}
