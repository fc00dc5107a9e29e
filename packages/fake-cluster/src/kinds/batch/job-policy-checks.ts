import { qualifiedNameProblems } from "@hookrig/kube-client/internal";
import { quote } from "@hookrig/manifests/internal";
import type { Field } from "../../fields/field";
import { countIndexes } from "./indexes";

const MOST_RULES = 20;

function checkChoice(choice: Field, ...allowed: string[]): void {
  if (choice.required(`valid values: [${allowed.map(quote).join(" ")}]`)) choice.oneOf(...allowed);
}

export function checkFailurePolicy(spec: Field): void {
  const rules = spec.at("podFailurePolicy.rules");
  rules.atMostItems(MOST_RULES);
  for (const rule of rules.each()) {
    const [action, codes, patterns] = [rule.at("action"), rule.at("onExitCodes"), rule.at("onPodConditions")];
    checkChoice(action, "Count", "FailIndex", "FailJob", "Ignore");
    if (action.text === "FailIndex" && !spec.at("backoffLimitPerIndex").isSet)
      action.invalid("requires the backoffLimitPerIndex to be set");
    if (codes.exists) checkExitCodes(codes, spec.at("template.spec"));
    patterns.atMostItems(20);
    for (const pattern of patterns.each()) {
      pattern.at("type").mustFollow(qualifiedNameProblems);
      checkChoice(pattern.at("status"), "False", "True", "Unknown");
    }
    if (codes.exists && !patterns.isEmpty)
      rule.invalidUnshown("specifying both OnExitCodes and OnPodConditions is not supported");
    if (!codes.exists && patterns.isEmpty)
      rule.invalidUnshown("specifying one of OnExitCodes and OnPodConditions is required");
  }
}

function checkExitCodes(codes: Field, pod: Field): void {
  const [operator, container, values] = [codes.at("operator"), codes.at("containerName"), codes.at("values")];
  checkChoice(operator, "In", "NotIn");
  const names = [...pod.all("containers.*.name"), ...pod.all("initContainers.*.name")];
  if (container.isSet && !names.some(({ text }) => text === container.text))
    container.invalid("must be one of the container or initContainer names in the pod template");
  if (values.isEmpty) values.invalid("at least one value is required", values.value ?? null);
  values.atMostItems(255);
  const seen = new Set();
  for (const value of values.each()) {
    if (operator.text === "In" && value.number === 0) value.invalid("must not be 0 for the In operator");
    value.unique(seen);
  }
  const numbers = values.each().map(({ number = 0 }) => number);
  if (numbers.some((number, index) => number < (numbers[index - 1] ?? number))) values.invalid("must be ordered");
}

export function checkSuccessPolicy(spec: Field): void {
  const rules = spec.at("successPolicy.rules");
  rules.required("at least one rules must be specified when the successPolicy is specified");
  rules.atMostItems(MOST_RULES);
  const { number: completions = Number.POSITIVE_INFINITY } = spec.at("completions");
  for (const rule of rules.each()) {
    const [indexes, wanted] = [rule.at("succeededIndexes"), rule.at("succeededCount")];
    if (!indexes.isSet && !wanted.isSet)
      rule.missing("at least one of succeededCount or succeededIndexes must be specified");
    indexes.atMostBytes(64 * 1024);
    const { count, problem } = countIndexes(indexes.text, completions);
    if (problem) indexes.invalid(`error parsing succeededIndexes: ${problem}`);
    if (wanted.number === undefined) continue;
    wanted.atLeast(0);
    if (wanted.number > completions)
      wanted.invalid(`must be less than or equal to ${completions} (the number of specified completions)`);
    if (indexes.isSet && wanted.number > count) {
      wanted.invalid(
        `must be less than or equal to ${count} (the number of indexes in the specified succeededIndexes field)`,
      );
    }
  }
}
