import { subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../../fields/field";
import { requireThat } from "../field-checks/basic";
import { dataKeyProblems } from "../field-checks/data-keys";
import { checkFieldReference, checkResourceReference } from "./downward-checks";

const ONLY_ONE = "may not have more than one field specified at a time";

export function checkEnvironment(container: Field): void {
  for (const variable of container.each("env")) {
    requireThat(variable.at("name"), variableNameProblems);
    if (variable.at("valueFrom").exists) checkValueSource(variable);
  }
  const sources = container.at("envFrom");
  for (const source of sources.each()) {
    source.at("prefix").follows(variableNameProblems);
    const references = [source.at("configMapRef"), source.at("secretRef")].filter(({ exists }) => exists);
    for (const reference of references) {
      requireThat(reference.at("name"), namePrefixProblems);
    }
    if (references.length === 0) sources.invalid("must specify one of: `configMapRef` or `secretRef`", "");
    if (references.length > 1) sources.invalid(ONLY_ONE, "");
  }
}

function variableNameProblems(name: string): string[] {
  if (!/[^ -<>-~]/.test(name)) return [];
  return ["a valid environment variable name must consist only of printable ASCII characters other than '='"];
}

/** The server checks these names as it does a `generateName`, which may end in a dash. */
function namePrefixProblems(name: string): string[] {
  return subdomainProblems(name.replace(/.-$/s, "a"));
}

function checkValueSource(variable: Field): void {
  const source = variable.at("valueFrom");
  if (source.at("fieldRef").exists) checkFieldReference(source.at("fieldRef"), "variable");
  if (source.at("resourceFieldRef").exists) checkResourceReference(source.at("resourceFieldRef"), "variable");
  for (const reference of [source.at("configMapKeyRef"), source.at("secretKeyRef")]) {
    if (!reference.exists) continue;
    reference.at("name").mustFollow(subdomainProblems);
    requireThat(reference.at("key"), dataKeyProblems);
  }
  const count = source.members().length;
  if (count === 0)
    source.invalid("must specify one of: `fieldRef`, `resourceFieldRef`, `configMapKeyRef` or `secretKeyRef`", "");
  else if (variable.at("value").exists) source.invalid("may not be specified when `value` is not empty", "");
  else if (count > 1) source.invalid(ONLY_ONE, "");
}
