import { subdomainProblems } from "@hookrig/kube-client/internal";
import type { JsonObject } from "@hookrig/manifests";
import { isObject } from "@hookrig/manifests/internal";
import type { AdmissionConfig, AdmissionRule, HookConfig } from "../contracts/config";
import { labelSelector } from "./selector-shapes";
import { integer, listOf, oneOf, record, refuse, type Shape, someOf, text } from "./shapes";

const rule = record(
  {
    apiGroups: someOf(text),
    apiVersions: someOf(text),
    resources: someOf(text),
    operations: someOf(oneOf("CREATE", "UPDATE", "DELETE", "CONNECT", "*")),
    scope: oneOf("Cluster", "Namespaced", "*"),
  },
  ["apiGroups", "apiVersions", "resources", "operations"],
);

const conditionKeys = record({ name: text, expression: text }, ["name", "expression"]);
/** The one object of the config in which the operator lets other keys pass. */
const condition: Shape = (value, path) => {
  const known = (given: JsonObject) => Object.entries(given).filter(([key]) => key === "name" || key === "expression");
  conditionKeys(isObject(value) ? Object.fromEntries(known(value)) : value, path);
};

const anyWebhook = { name: text, group: text, includeSnapshotsFrom: someOf(text) };

const admission = record(
  {
    ...anyWebhook,
    rules: someOf(rule),
    failurePolicy: oneOf("Fail", "Ignore"),
    sideEffects: oneOf("None", "NoneOnDryRun"),
    timeoutSeconds: integer,
    labelSelector,
    namespace: record({ labelSelector }, ["labelSelector"]),
    matchConditions: listOf(condition),
  },
  ["name"],
);

const link = record({ fromVersion: text, toVersion: text }, ["fromVersion", "toVersion"]);
const conversion = record({ ...anyWebhook, crdName: text, conversions: someOf(link) }, [
  "name",
  "crdName",
  "conversions",
]);

/** The keys of a config that make a hook a webhook. */
export const WEBHOOK_SHAPES = {
  kubernetesValidating: someOf(admission),
  kubernetesMutating: someOf(admission),
  kubernetesCustomResourceConversion: someOf(conversion),
};

export const WEBHOOK_KEYS = Object.keys(WEBHOOK_SHAPES) as (keyof typeof WEBHOOK_SHAPES)[];

/** What the operator checks by itself. It leaves the same faults of a mutating binding to the API server. */
export function checkValidatingBindings({ kubernetesValidating = [] }: HookConfig, subject: string): void {
  for (const [index, binding] of kubernetesValidating.entries()) {
    const path = `${subject}.kubernetesValidating[${index}]`;
    checkValidating(binding, path);
    if (kubernetesValidating.findIndex(({ name }) => name === binding.name) < index)
      refuse(path, `another validating binding is also called "${binding.name}". Give each a name of its own.`);
  }
}

function checkValidating({ name, timeoutSeconds = 10, rules = [] }: AdmissionConfig, path: string): void {
  if (subdomainProblems(name).length > 0 || name.split(".").length < 3) {
    const expected = 'a lower-case domain with at least three segments, such as "check.example.com"';
    refuse(`${path}.name`, `must be ${expected}, not ${JSON.stringify(name)}.`);
  }
  if (timeoutSeconds < 1 || timeoutSeconds > 30)
    refuse(`${path}.timeoutSeconds`, `must be between 1 and 30 seconds, not ${timeoutSeconds}.`);
  for (const [index, each] of rules.entries()) checkRule(each, `${path}.rules[${index}]`);
}

function checkRule(given: AdmissionRule, path: string): void {
  for (const key of ["operations", "apiGroups", "apiVersions"] as const) {
    if (given[key].length > 1 && given[key].includes("*")) refuse(`${path}.${key}`, '"*" must stand alone.');
  }
  for (const key of ["apiVersions", "resources"] as const) {
    if (given[key].includes("")) refuse(`${path}.${key}`, "must not hold an empty string.");
  }
  const covered = coveredResource(given.resources);
  if (covered) refuse(`${path}.resources`, `"${covered.by}" already covers "${covered.name}". Keep one of them.`);
}

/** As the operator finds them, which depends on their order. */
function coveredResource(resources: string[]): { name: string; by: string } | undefined {
  const [first = "", second] = resources;
  if (second !== undefined && resources.includes("*/*")) return { name: first === "*/*" ? second : first, by: "*/*" };
  const lastWhole = resources.findLast((name) => !name.includes("/")) ?? "*";
  if (lastWhole !== "*" && resources.includes("*")) return { name: lastWhole, by: "*" };
  for (const [index, name] of resources.entries()) {
    const slash = name.indexOf("/");
    const wildcards = slash < 0 ? [] : [`${name.slice(0, slash)}/*`, `*${name.slice(slash)}`];
    const by = resources.slice(0, index).find((earlier) => wildcards.includes(earlier));
    if (by) return { name, by };
  }
  return undefined;
}
