import { subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../../fields/field";
import { dataKeyProblems } from "../field-checks/data-keys";

const VARIABLE_FIELDS = [
  "metadata.name",
  "metadata.namespace",
  "metadata.uid",
  "spec.nodeName",
  "spec.serviceAccountName",
  "status.hostIP",
  "status.hostIPs",
  "status.podIP",
  "status.podIPs",
];
const OTHER_FIELDS = /^(metadata\.(labels|annotations)|spec\.(restartPolicy|schedulerName)|status\.phase)$/;

export function checkEnvironment(container: Field): void {
  for (const variable of container.each("env")) checkVariable(variable);
  for (const source of container.each("envFrom")) {
    const references = [source.at("configMapRef"), source.at("secretRef")].filter(({ exists }) => exists);
    for (const reference of references)
      if (reference.at("name").required()) reference.at("name").follows(subdomainProblems);
    if (references.length === 0)
      container.at("envFrom").invalid("must specify one of: `configMapRef` or `secretRef`", "");
    if (references.length > 1)
      container.at("envFrom").invalid("may not have more than one field specified at a time", "");
  }
}

function checkVariable(variable: Field): void {
  const [name, source] = [variable.at("name"), variable.at("valueFrom")];
  if (name.required() && /[^ -<>-~]/.test(name.text)) {
    name.invalid("a valid environment variable name must consist only of printable ASCII characters other than '='");
  }
  if (!source.exists) return;
  if (source.at("fieldRef").exists) checkFieldPath(source.at("fieldRef.fieldPath"));
  const resource = source.at("resourceFieldRef.resource");
  if (source.at("resourceFieldRef").exists && resource.required() && !resource.text.includes(".hugepages-")) {
    resource.oneOf(
      ...["limits", "requests"].flatMap((side) =>
        ["cpu", "ephemeral-storage", "memory"].map((one) => `${side}.${one}`),
      ),
    );
  }
  for (const reference of [source.at("configMapKeyRef"), source.at("secretKeyRef")]) {
    if (!reference.exists) continue;
    reference.at("name").mustFollow(subdomainProblems);
    if (reference.at("key").required()) reference.at("key").follows(dataKeyProblems);
  }
  if (source.keys.length === 0)
    source.invalid("must specify one of: `fieldRef`, `resourceFieldRef`, `configMapKeyRef` or `secretKeyRef`", "");
  else if (variable.at("value").exists) source.invalid("may not be specified when `value` is not empty", "");
  else if (source.keys.length > 1) source.invalid("may not have more than one field specified at a time", "");
}

function checkFieldPath(path: Field): void {
  if (!path.required() || /^(metadata\.(labels|annotations)\['.+'\]|spec\.host)$/.test(path.text)) return;
  if (VARIABLE_FIELDS.includes(path.text) || OTHER_FIELDS.test(path.text)) path.oneOf(...VARIABLE_FIELDS);
  else path.invalid(`error converting fieldPath: field label not supported: ${path.text}`);
}
