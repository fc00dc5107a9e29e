import { letterLabelProblems, pathSegmentProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import { quote } from "@hookrig/manifests/internal";
import type { Field } from "../../fields/field";
import { setCondition } from "../shared/conditions";
import { requireAll } from "../shared/field-checks/basic";
import { type Strategy, USER_METADATA } from "../strategy";

const LOCAL = { type: "Available", status: "True", reason: "Local", message: "Local APIServices are always available" };

function checkGroupVersion(object: Field): void {
  const [group, version] = [object.at("spec.group"), object.at("spec.version")];
  const wanted = `${version.text}.${group.text}`;
  for (const name of [object.at("metadata.generateName"), object.at("metadata.name")])
    if (name.exists && name.text !== wanted && pathSegmentProblems(name.text).length === 0)
      name.invalid(`must be \`spec.version+"."+spec.group\`: ${quote(wanted)}`);
  if (version.text !== "v1") group.required("only v1 may have an empty group and it better be legacy kube");
  group.follows(subdomainProblems);
  version.mustFollow(letterLabelProblems);
}

function checkPriority(priority: Field, most: number): void {
  const { number = 0 } = priority;
  if (number <= 0 || number > most) priority.invalid(`must be positive and less than ${most}`, number);
}

function checkBackend(spec: Field): void {
  const [service, bundle, insecure] = [spec.at("service"), spec.at("caBundle"), spec.at("insecureSkipTLSVerify")];
  if (!service.exists) {
    if (bundle.exists)
      bundle.invalid("local APIServices may not have a caBundle", `${Buffer.byteLength(bundle.text, "base64")} bytes`);
    if (insecure.isTrue) insecure.invalid("local APIServices may not have insecureSkipTLSVerify");
    return;
  }
  requireAll(service, "namespace", "name");
  const { number: port = 443 } = service.at("port");
  if (port < 1 || port > 65535) service.at("port").invalid("port is not valid: must be between 1 and 65535, inclusive");
  if (insecure.isTrue && bundle.exists) insecure.invalid("may not be true if caBundle is present");
}

export const apiService: Strategy = {
  takesPlainFinalizers: true,
  statusIgnores: USER_METADATA,
  defaults: (draft) => void draft.at("spec.service").fill({ port: 443 }),
  onCreate(draft, cluster) {
    if (!draft.at("spec.service").exists) setCondition(draft, cluster, LOCAL);
  },
  implied(fixture, _, { amends }) {
    // The server labels the local ones that it keeps. Any other is there to name a Service.
    const isLocal = fixture.at("metadata.labels").key("kube-aggregator.kubernetes.io/automanaged").exists;
    if (!amends || isLocal || fixture.at("spec.service").exists) return undefined;
    return (draft) => void draft.ensure("spec.service").fill({ namespace: "implied", name: "implied" });
  },
  validate(object) {
    checkGroupVersion(object);
    checkPriority(object.at("spec.groupPriorityMinimum"), 20000);
    checkPriority(object.at("spec.versionPriority"), 1000);
    checkBackend(object.at("spec"));
  },
  validateStatus(object) {
    for (const status of object.all("status.conditions.*.status")) status.mustBeOneOf("True", "False", "Unknown");
  },
};
