import { dnsLabelProblems } from "@hookrig/kube-client/internal";
import { notFound } from "../../../fields/errors";
import type { Field } from "../../../fields/field";
import { checkDistinct, requireThat } from "../field-checks/basic";
import { containersOf, forbidAll, isSidecar, nameOf, PROBES } from "./containers";
import { checkEnvironment } from "./environment-checks";
import { checkMountsAndDevices } from "./mount-checks";
import { checkHostPortsDiffer, checkPorts } from "./port-checks";
import { checkProbesAndHooks } from "./probe-checks";
import { checkContainerResources } from "./resource-checks";
import type { PodScope } from "./scope";
import { checkContainerSecurity } from "./security-checks";

const NOT_FOR_EPHEMERAL = "cannot be set for an Ephemeral Container";

export function checkContainers(scope: PodScope): void {
  const { spec } = scope;
  const names = new Set<string>();
  spec.at("containers").required();
  for (const container of spec.each("containers")) {
    checkContainer(container, scope);
    checkDistinct(container.at("name"), names);
    checkProbesAndHooks(container, spec);
  }
  checkHostPortsDiffer(spec.each("containers"));
  const hasNameless = names.has("");
  for (const container of spec.each("initContainers")) {
    checkContainer(container, scope);
    if (container.at("name").exists || hasNameless) checkDistinct(container.at("name"), names);
    // They run one by one, so each is checked alone, and reported as the first.
    checkHostPortsDiffer([container.as(`${spec.path}.initContainers[0]`)]);
    if (isSidecar(container)) checkProbesAndHooks(container, spec);
    else
      forbidAll(container, ["lifecycle", ...PROBES], "may not be set for init containers without restartPolicy=Always");
  }
  for (const container of spec.each("ephemeralContainers")) {
    checkContainer(container, scope);
    checkImageIsTrimmed(container);
    checkDistinct(container.at("name"), names);
    checkEphemeral(container, spec);
  }
}

/** A template's image may be padded, for a tool to fill in. */
export function checkImageIsTrimmed(container: Field): void {
  const image = container.at("image");
  if (image.text !== image.text.trim()) image.invalid("must not have leading or trailing whitespace");
}

function checkContainer(container: Field, scope: PodScope): void {
  requireThat(container.at("name"), dnsLabelProblems);
  container.at("image").required();
  container.at("terminationMessagePolicy").oneOf("File", "FallbackToLogsOnError");
  checkPorts(container);
  checkEnvironment(container);
  checkMountsAndDevices(container, scope);
  container.at("imagePullPolicy").oneOf("Always", "IfNotPresent", "Never");
  checkContainerResources(container.at("resources"), scope);
  checkResizePolicies(container.at("resizePolicy"), scope.spec);
  checkContainerSecurity(container.at("securityContext"), scope.spec);
}

/** The server reports most faults at the list, and not at its item. */
function checkResizePolicies(policies: Field, spec: Field): void {
  const resources = new Set<string>();
  for (const policy of policies.each()) {
    const resource = policy.at("resourceName").as(policies.path);
    const restart = policy.at("restartPolicy").as(policies.path);
    checkDistinct(resource.as(policy.path), resources);
    if (resource.required()) resource.oneOf("cpu", "memory");
    if (restart.required()) restart.oneOf("NotRequired", "RestartContainer");
    if (spec.at("restartPolicy").text === "Never" && restart.text !== "NotRequired")
      restart.invalid("must be 'NotRequired' when `restartPolicy` is 'Never'");
  }
}

function checkEphemeral(container: Field, spec: Field): void {
  const target = container.at("targetContainerName");
  if (target.exists && !containersOf(spec).map(nameOf).includes(target.text))
    target.report(notFound(target.path, target.text));
  for (const key of ["ports", "resources", "resizePolicy", "restartPolicy", "restartPolicyRules"]) {
    if (!container.at(key).isEmpty) container.at(key).forbidden(NOT_FOR_EPHEMERAL);
  }
  forbidAll(container, [...PROBES, "lifecycle"], NOT_FOR_EPHEMERAL);
  for (const mount of container.each("volumeMounts")) forbidAll(mount, ["subPath", "subPathExpr"], NOT_FOR_EPHEMERAL);
}
