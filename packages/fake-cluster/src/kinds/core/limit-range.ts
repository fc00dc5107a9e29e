import { qualifiedNameProblems } from "@hookrig/kube-client/internal";
import type { JsonObject } from "@hookrig/manifests";
import type { Field } from "../../fields/field";
import { amountOf, compareAmounts, roundUpAmounts, thousandthsOf } from "../shared/field-checks/amounts";
import { checkDistinct } from "../shared/field-checks/basic";
import { allowsOvercommit, checkContainerResourceName, checkResourceName } from "../shared/field-checks/resource-names";
import type { Strategy } from "../strategy";

const RATIO = "maxLimitRequestRatio";
const LISTS = ["max", "min", "default", "defaultRequest", RATIO];

/** A container's list takes what it lacks from another. */
const FALLBACKS = [
  ["default", "max"],
  ["defaultRequest", "default"],
  ["defaultRequest", "min"],
] as const;

/** Pairs of amounts that must be in order: where the fault is reported, and which amount is shown. */
const ORDER = [
  { low: "min", high: "max", at: "min", shown: "min", names: ["min", "max"] },
  {
    low: "min",
    high: "defaultRequest",
    at: "defaultRequest",
    shown: "defaultRequest",
    names: ["min", "default request"],
  },
  {
    low: "defaultRequest",
    high: "max",
    at: "defaultRequest",
    shown: "defaultRequest",
    names: ["default request", "max"],
  },
  {
    low: "defaultRequest",
    high: "default",
    at: "defaultRequest",
    shown: "defaultRequest",
    names: ["default request", "default limit"],
  },
  { low: "min", high: "default", at: "default", shown: "min", names: ["min", "default"] },
  { low: "default", high: "max", at: "default", shown: "max", names: ["default", "max"] },
];

function checkType(type: Field, seen: Set<string>): void {
  const problems = qualifiedNameProblems(type.text);
  for (const problem of problems) type.invalid(problem);
  if (problems.length === 0 && !/\/|^(Pod|Container|PersistentVolumeClaim)$/.test(type.text))
    type.invalid("must be a standard limit type or fully qualified");
  checkDistinct(type, seen);
}

function checkLimit(limit: Field): void {
  const type = limit.at("type").text;
  const checkName = type === "Pod" || type === "Container" ? checkContainerResourceName : checkResourceName;
  const lists = LISTS.filter((key) => type !== "Pod" || !key.startsWith("default"));
  for (const key of LISTS) {
    const list = limit.at(key);
    if (lists.includes(key)) for (const name of list.keys) checkName(list.key(name), name);
    else if (!list.isEmpty) list.forbidden("may not be specified when `type` is 'Pod'");
  }
  if (type === "PersistentVolumeClaim" && !limit.at("min.storage").exists && !limit.at("max.storage").exists)
    limit.at("limits").missing("either minimum or maximum storage value is required, but neither was provided");
  for (const name of new Set(lists.flatMap((key) => limit.at(key).keys))) {
    const amount = (key: string) => limit.at(key).key(name);
    for (const { low, high, at, shown, names } of ORDER) {
      if (!lists.includes(low) || !lists.includes(high) || compareAmounts(amount(low), amount(high)) <= 0) continue;
      const detail = `${names[0]} value ${amount(low).text} is greater than ${names[1]} value ${amount(high).text}`;
      amount(at).invalid(detail, amount(shown).text);
    }
    checkRatio(amount(RATIO), amount("min"), amount("max"));
    const [given, request] = [amount("default"), amount("defaultRequest")];
    if (type !== "Pod" && !allowsOvercommit(name) && compareAmounts(given, request) !== 0)
      request.invalid(`default value ${given.text} must equal to defaultRequest value ${request.text} in ${name}`);
  }
}

function checkRatio(ratio: Field, min: Field, max: Field): void {
  // An absent amount is NaN, with which no comparison holds.
  const thousandths = (amount: Field) => {
    const quantity = amountOf(amount);
    return quantity ? Number(thousandthsOf(quantity)) : Number.NaN;
  };
  const [factor, most] = [thousandths(ratio) / 1000, thousandths(max) / thousandths(min)];
  if (factor < 1) ratio.invalid(`ratio ${ratio.text} is less than 1`);
  if (factor > most) ratio.invalid(`ratio ${ratio.text} is greater than max/min = ${most.toFixed(6)}`);
}

export const limitRange: Strategy = {
  defaults(draft) {
    for (const limit of draft.each("spec.limits")) {
      for (const key of LISTS) roundUpAmounts(limit.at(key));
      if (limit.at("type").text !== "Container") continue;
      for (const [to, from] of FALLBACKS)
        if (limit.at(from).keys.length > 0) limit.ensure(to).fill(limit.at(from).value as JsonObject);
    }
  },
  // The one kind that needs no name: the server gives it a UUID.
  onCreate: (draft) => void draft.at("metadata").fill({ name: draft.at("metadata.uid").value }),
  validate(object) {
    const types = new Set<string>();
    for (const limit of object.each("spec.limits")) {
      checkType(limit.at("type"), types);
      checkLimit(limit);
    }
  },
};
