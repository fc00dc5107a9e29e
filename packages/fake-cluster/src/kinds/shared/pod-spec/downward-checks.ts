import { qualifiedNameProblems } from "@hookrig/kube-client/internal";
import { notSupported } from "../../../fields/errors";
import type { Field } from "../../../fields/field";
import { compareAmounts } from "../field-checks/amounts";

// What a variable or a file may take from its own Pod.

const IDENTITY = ["metadata.name", "metadata.namespace", "metadata.uid"];
const MAPS = ["metadata.annotations", "metadata.labels"];
const ADDRESSES = ["status.hostIP", "status.hostIPs", "status.podIP", "status.podIPs"];
const READABLE = {
  variable: [...IDENTITY, "spec.nodeName", "spec.serviceAccountName", ...ADDRESSES],
  file: [...MAPS, ...IDENTITY],
};
/** The server knows these too, though nothing may read them. */
const KNOWN = [...READABLE.variable, ...MAPS, "spec.restartPolicy", "spec.schedulerName", "status.phase"];

type Reader = keyof typeof READABLE;

export function checkFieldReference(reference: Field, reader: Reader): void {
  const path = reference.at("fieldPath");
  if (!path.required()) return;
  const version = reference.at("apiVersion").text || "v1";
  const [, map, key = ""] = /^(?!\[')(.+?)\['(.*)'\]$/s.exec(path.text) ?? [];
  const field = path.text === "spec.host" ? "spec.nodeName" : path.text;
  const refuse = (cause: string) => path.invalid(`error converting fieldPath: ${cause}`);
  if (version !== "v1") refuse(`unsupported pod version: ${version}`);
  else if (map === undefined) {
    if (!KNOWN.includes(field)) refuse(`field label not supported: ${field}`);
    else if (!READABLE[reader].includes(field)) path.report(notSupported(path.path, field, READABLE[reader]));
  } else if (MAPS.includes(map)) {
    const name = map === "metadata.annotations" ? key.toLowerCase() : key;
    for (const problem of qualifiedNameProblems(name)) reference.invalid(problem, name);
  } else refuse(`field label does not support subscript: ${field}`);
}

const RESOURCES = ["limits", "requests"].flatMap((side) =>
  ["cpu", "ephemeral-storage", "memory"].map((name) => `${side}.${name}`),
);
const BYTE_UNITS = ["1", "1k", "1M", "1G", "1T", "1P", "1E", "1Ki", "1Mi", "1Gi", "1Ti", "1Pi", "1Ei"];

export function checkResourceReference(reference: Field, reader: Reader): void {
  const resource = reference.at("resource");
  const [, kind] = /^(?:limits|requests)\.(cpu$|memory$|ephemeral-storage$|hugepages(?=-))/.exec(resource.text) ?? [];
  const hasContainer = reader === "variable" || reference.at("containerName").required();
  if (hasContainer && resource.required() && !kind) resource.oneOf(...RESOURCES);

  const divisor = reference.at("divisor");
  if (!kind || compareAmounts(divisor, 0) === 0) return;
  if ((kind === "cpu" ? ["1m", "1"] : BYTE_UNITS).includes(String(divisor.value))) return;
  const units = kind === "cpu" ? "1m and 1" : BYTE_UNITS.join(", ");
  const noun = kind === "ephemeral-storage" ? "local ephemeral storage" : kind;
  divisor.invalid(`only divisor's values ${units} are supported with the ${noun} resource`, resource.text);
}
