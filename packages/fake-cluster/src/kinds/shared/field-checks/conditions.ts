import { qualifiedNameProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../../fields/field";
import { requireThat } from "./basic";

function reasonProblems(reason: string): string[] {
  if (/^[A-Za-z][\w,:]*$/.test(reason) && /\w$/.test(reason)) return [];
  return [
    "a condition reason must start with alphabetic character, optionally followed by a string of alphanumeric characters or '_,:', and must end with an alphanumeric character or '_' (e.g. 'my_name',  or 'MY_NAME',  or 'MyName',  or 'ReasonA,ReasonB',  or 'ReasonA:ReasonB', regex used for validation is '[A-Za-z]([A-Za-z0-9_,:]*[A-Za-z0-9_])?')",
  ];
}

/** A list of the conditions that the newer kinds have in common. */
export function checkConditions(list: Field): void {
  const types = new Set();
  for (const condition of list.each()) {
    const [type, reason, generation] = [
      condition.at("type"),
      condition.at("reason"),
      condition.at("observedGeneration"),
    ];
    type.unique(types);
    type.mustFollow(qualifiedNameProblems);
    condition.at("status").mustBeOneOf("False", "True", "Unknown");
    if ((generation.number ?? 0) < 0) generation.invalid("must be greater than or equal to zero");
    condition.at("lastTransitionTime").required();
    requireThat(reason, reasonProblems);
    reason.atMostBytes(1024);
    condition.at("message").atMostBytes(32 * 1024);
  }
}
