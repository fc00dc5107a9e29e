import type { LabelSelector } from "@hookrig/kube-client";
import { labelSelectorProblems } from "@hookrig/kube-client/internal";
import type { KubeObject } from "@hookrig/manifests";
import { Field } from "../../fields/field";
import { selects } from "../../kinds/shared/field-checks/selectors";
import { groupOf, type Resource } from "../../registry/resource";
import type { Server } from "../../server";
import { inListOrder } from "../../store/order";

/** The server takes a kind in lower case too, but no plural or short name. */
export function paramResource({ registry }: Server, paramKind: Field): Resource | undefined {
  const [apiVersion, kind] = [paramKind.at("apiVersion").text, paramKind.at("kind").text];
  return registry.served.find(
    (one) => one.apiVersion === apiVersion && [one.kind, one.kind.toLowerCase()].includes(kind),
  );
}

export function unknownParamKind(paramKind: Field): string {
  const { text: apiVersion } = paramKind.at("apiVersion");
  const version = apiVersion.slice(apiVersion.indexOf("/") + 1);
  return `failed to find resource referenced by paramKind: '${groupOf(apiVersion)}/${version}, Kind=${paramKind.at("kind").text}'`;
}

/** The stored objects that a binding's `paramRef` names for a request in this namespace, or what is wrong with it. */
export function findParams(
  { store }: Server,
  { table, namespaced }: Resource,
  reference: Field,
  requestNamespace: string,
): KubeObject[] | string {
  const [name, selector, own] = [reference.at("name"), reference.at("selector"), reference.at("namespace")];
  const namespace = namespaced ? own.text || requestNamespace : "";
  if (namespaced && namespace === "")
    return "cannot use namespaced paramRef in policy binding that matches cluster-scoped resources";
  if (!namespaced && own.exists) return "paramRef.namespace must not be provided for a cluster-scoped `paramKind`";
  if (name.exists && selector.exists) return "paramRef.name and paramRef.selector are mutually exclusive";
  if (!name.exists && !selector.exists) return "one of name or selector must be provided";
  const [problem] = selector.exists ? labelSelectorProblems(selector.value as LabelSelector) : [];
  if (problem) return problem;
  const found = name.exists
    ? [store.get(table, namespace, name.text) ?? []].flat()
    : inListOrder(store.all(table, namespace).filter((one) => selects(selector, Field.of(one).at("metadata.labels"))));
  const isNeeded = reference.at("parameterNotFoundAction").text === "Deny";
  return found.length === 0 && isNeeded
    ? "no params found for policy binding with `Deny` parameterNotFoundAction"
    : found;
}
