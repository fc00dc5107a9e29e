import { dnsLabelProblems, pathSegmentProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { compareAmounts } from "../shared/field-checks/amounts";
import { requireThat } from "../shared/field-checks/basic";
import { checkContainerResourceName } from "../shared/field-checks/resource-names";

/** A metric's possible sources. Only the first that is there is looked into. */
const SOURCES: Record<string, (source: Field) => void> = {
  object(source) {
    checkReference(source.at("describedObject"));
    checkApiVersion(source.at("describedObject.apiVersion"));
    const target = checkNamedMetric(source);
    if (!target.at("value").isSet) target.at("averageValue").required("must set either a target value or averageValue");
  },
  external(source) {
    checkEither(checkNamedMetric(source), "averageValue", "value", "a target value for metric", "a per-pod target");
  },
  pods(source) {
    checkNamedMetric(source).at("averageValue").required("must specify a positive target averageValue");
  },
  resource(source) {
    source.at("name").required("must specify a resource name");
    checkResourceTarget(source.at("target"));
  },
  containerResource(source) {
    const [name, container] = [source.at("name"), source.at("container")];
    if (name.required("must specify a resource name")) checkContainerResourceName(name, name.text);
    if (container.required("must specify a container")) container.follows(dnsLabelProblems);
    checkResourceTarget(source.at("target"));
  },
};

const TYPES = ["ContainerResource", "External", "Object", "Pods", "Resource"];

export function checkMetric(metric: Field): void {
  const type = metric.at("type");
  type.required("must specify a metric source type");
  type.mustBeOneOf(...TYPES);
  const present = Object.keys(SOURCES).filter((key) => metric.at(key).exists);
  const [first] = present;
  if (first) SOURCES[first]?.(metric.at(first));
  const expected = TYPES.includes(type.text) ? type.text.replace(/^./, (initial) => initial.toLowerCase()) : undefined;
  if (expected) metric.at(expected).required("must populate information for the given metric source");
  if (present.length < 2) return;
  for (const key of present)
    if (key !== expected) metric.at(key).forbidden("must populate the given metric source only");
}

export function checkReference(reference: Field): void {
  for (const key of ["kind", "name"]) requireThat(reference.at(key), pathSegmentProblems);
}

export function checkApiVersion(apiVersion: Field, needsGroup = false): void {
  if (apiVersion.text.split("/").length > 2) apiVersion.invalid(`unexpected GroupVersion string: ${apiVersion.text}`);
  else if (needsGroup && !/^[^/]+\//.test(apiVersion.text)) apiVersion.invalid("apiVersion must specify API group");
}

/** Gives its target. */
function checkNamedMetric(source: Field): Field {
  const name = source.at("metric.name");
  if (name.required("must specify a metric name")) name.follows(pathSegmentProblems);
  checkTarget(source.at("target"));
  return source.at("target");
}

function checkResourceTarget(target: Field): void {
  checkTarget(target);
  checkEither(target, "averageUtilization", "averageValue", "a target raw value", "a target utilization");
}

function checkTarget(target: Field): void {
  const type = target.at("type");
  type.required("must specify a metric target type");
  if (!["Utilization", "Value", "AverageValue"].includes(type.text))
    type.invalid("must be either Utilization, Value, or AverageValue");
  for (const amount of [target.at("value"), target.at("averageValue")])
    if (amount.isSet && compareAmounts(amount, 0) <= 0) amount.invalid("must be positive");
  target.at("averageUtilization").positive();
}

/** A lack of both is reported at the first key, and an excess at the second. */
function checkEither(target: Field, first: string, second: string, one: string, other: string): void {
  if (target.at(first).isSet !== target.at(second).isSet) return;
  if (target.at(first).isSet) target.at(second).forbidden(`may not set both ${one} and ${other}`);
  else target.at(first).missing(`must set either ${one} or ${other}`);
}
