import { dnsLabelProblems, qualifiedNameProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../../fields/field";
import { checkNodeSelector, checkNodeTerm, checkSelector } from "../field-checks/selectors";
import type { PodScope } from "./scope";

export const REQUIRED = "requiredDuringSchedulingIgnoredDuringExecution";
export const PREFERRED = "preferredDuringSchedulingIgnoredDuringExecution";

const TO_PODS = ["affinity.podAffinity", "affinity.podAntiAffinity"];

/** The terms about other Pods, for or against, required or preferred. */
export function podTermsOf(spec: Field): Field[] {
  return TO_PODS.flatMap((path) => [
    ...spec.at(path).each(REQUIRED),
    ...spec
      .at(path)
      .each(PREFERRED)
      .map((wish) => wish.at("podAffinityTerm")),
  ]);
}

export function checkAffinity(scope: PodScope): void {
  const { spec } = scope;
  if (spec.at("affinity").isEmpty) return;
  const toNodes = spec.at("affinity.nodeAffinity");
  scope.apply(
    "node affinity values",
    () => checkNodeSelector(toNodes.at(REQUIRED)),
    () => checkNodeSelector(toNodes.at(REQUIRED), true),
  );
  for (const wish of toNodes.each(PREFERRED)) {
    checkWeight(wish.at("weight"));
    checkNodeTerm(wish.at("preference"), true);
  }
  for (const toPods of TO_PODS.map((path) => spec.at(path))) {
    for (const term of toPods.each(REQUIRED)) checkPodTerm(term, scope);
    for (const wish of toPods.each(PREFERRED)) {
      checkWeight(wish.at("weight"));
      checkPodTerm(wish.at("podAffinityTerm"), scope);
    }
  }
}

/** The labels whose values a new Pod adds to the selector of a term or of a spread constraint. */
export function checkLabelKeys(term: Field): void {
  const selector = term.at("labelSelector");
  const [matching, mismatching] = [term.at("matchLabelKeys"), term.at("mismatchLabelKeys")];
  for (const keys of [matching, mismatching].filter(({ isEmpty }) => !isEmpty)) {
    if (selector.exists) for (const key of keys.each()) key.mustFollow(qualifiedNameProblems);
    else keys.forbidden("must not be specified when labelSelector is not set");
  }
  const wanted = matching.each().map(({ text }) => text);
  // One expression for each key is the server's own, so only a second use is a fault.
  const used = new Set(selector.at("matchLabels").keys);
  for (const { text: key } of selector.each("matchExpressions").map((expression) => expression.at("key"))) {
    if (wanted.includes(key) && used.has(key))
      term.key(String(wanted.lastIndexOf(key))).invalid("exists in both matchLabelKeys and labelSelector", key);
    used.add(key);
  }
  const unwanted = new Set(mismatching.each().map(({ text }) => text));
  for (const key of matching.each())
    if (unwanted.has(key.text)) key.invalid("exists in both matchLabelKeys and mismatchLabelKeys");
}

function checkWeight(weight: Field): void {
  const { number = 0 } = weight;
  if (number < 1 || number > 100) weight.invalid("must be in the range 1-100", number);
}

function checkPodTerm(term: Field, scope: PodScope): void {
  for (const selector of [term.at("labelSelector"), term.at("namespaceSelector")]) {
    scope.apply(
      "pod affinity values",
      () => checkSelector(selector),
      () => checkSelector(selector, true),
    );
  }
  for (const namespace of term.each("namespaces")) namespace.as(`${term.path}.namespace`).mustFollow(dnsLabelProblems);
  checkLabelKeys(term);
  term.at("topologyKey").required("can not be empty");
  term.at("topologyKey").mustFollow(qualifiedNameProblems);
}
