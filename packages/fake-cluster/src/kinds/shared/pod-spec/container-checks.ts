import { dnsLabelProblems } from "@hookrig/kube-client/internal";
import { notFound } from "../../../fields/errors";
import type { Field } from "../../../fields/field";
import { checkPort, PROTOCOLS, portNameProblems } from "../field-checks/addresses";
import { checkAmount, compareAmounts } from "../field-checks/amounts";
import { checkNonNegative, requireAll } from "../field-checks/basic";
import { checkEnvironment } from "./environment-checks";
import { relativePathProblems } from "./volume-checks";

export function checkContainer(container: Field, volumes: ReadonlySet<unknown>): void {
  requireAll(container, "name", "image");
  container.at("name").follows(dnsLabelProblems);
  container.at("imagePullPolicy").oneOf("Always", "IfNotPresent", "Never");
  container.at("terminationMessagePolicy").oneOf("File", "FallbackToLogsOnError");
  const portNames = new Set();
  for (const port of container.each("ports")) {
    port.at("name").follows(portNameProblems);
    port.at("name").unique(portNames);
    if (port.at("containerPort").number) checkPort(port.at("containerPort"));
    else port.at("containerPort").missing();
    checkPort(port.at("hostPort"));
    port.at("protocol").oneOf(...PROTOCOLS);
  }
  checkEnvironment(container);
  const mountPaths = new Set<string>();
  for (const mount of container.each("volumeMounts")) {
    const [name, path] = [mount.at("name"), mount.at("mountPath")];
    requireAll(mount, "name", "mountPath");
    if (!volumes.has(name.text)) name.report(notFound(name.path, name.text));
    if (mountPaths.has(path.text)) path.invalid("must be unique");
    mountPaths.add(path.text);
    mount.at("subPath").as(`${container.path}.volumeMounts.subPath`).follows(relativePathProblems);
    mount
      .at("mountPropagation")
      .as(`${container.path}.volumeMounts.mountPropagation`)
      .oneOf("Bidirectional", "HostToContainer", "None");
  }
  for (const name of ["livenessProbe", "readinessProbe", "startupProbe"]) checkProbe(container.at(name), name);
  for (const [, hook] of container.at("lifecycle").members()) if (hook.text === "") checkHandler(hook);
  checkResources(container.at("resources"));
  checkSecurityContext(container.at("securityContext"));
}

export function checkInitContainer(container: Field): void {
  if (container.at("restartPolicy").text === "Always") return;
  for (const key of ["lifecycle", "livenessProbe", "readinessProbe", "startupProbe"]) {
    if (container.at(key).exists)
      container.at(key).forbidden("may not be set for init containers without restartPolicy=Always");
  }
}

/** That of a container or of a Pod. */
export function checkSecurityContext(security: Field): void {
  if (security.isEmpty) return;
  if (security.at("privileged").isTrue && security.at("allowPrivilegeEscalation").value === false) {
    security.invalid("cannot set `allowPrivilegeEscalation` to false and `privileged` to true");
  }
  for (const id of ["fsGroup", "runAsUser", "runAsGroup"]) security.at(id).between(0, 2147483647);
  const profile = security.at("seccompProfile");
  if (profile.exists && profile.at("type").required("type is required when seccompProfile is set")) {
    profile.at("type").oneOf("Localhost", "RuntimeDefault", "Unconfined");
  }
}

/** What a probe or a lifecycle hook does. */
function checkHandler(action: Field): void {
  const [handler, ...others] = ["exec", "httpGet", "tcpSocket", "grpc", "sleep"]
    .map((key) => action.at(key))
    .filter((one) => one.exists);
  if (handler) checkPort(handler.at("port"));
  else action.missing("must specify a handler type");
  for (const other of others) other.forbidden("may not specify more than 1 handler type");
  requireAll(action.at("exec"), "command");
  action.at("httpGet.scheme").oneOf("HTTP", "HTTPS");
  for (const header of action.each("httpGet.httpHeaders")) {
    header.at("name").as(`${action.path}.httpGet.httpHeaders`).mustFollow(headerNameProblems);
  }
}

function headerNameProblems(name: string): string[] {
  if (/^[-A-Za-z0-9]+$/.test(name)) return [];
  return [
    "a valid HTTP header must consist of alphanumeric characters or '-' (e.g. 'X-Header-Name', regex used for validation is '[-A-Za-z0-9]+')",
  ];
}

function checkProbe(probe: Field, name: string): void {
  if (!probe.exists) return;
  checkHandler(probe);
  checkNonNegative(
    probe,
    "initialDelaySeconds",
    "timeoutSeconds",
    "periodSeconds",
    "successThreshold",
    "failureThreshold",
  );
  const successes = probe.at("successThreshold");
  if (name !== "readinessProbe" && (successes.number ?? 1) !== 1) successes.invalid("must be 1");
}

function checkResources(resources: Field): void {
  if (resources.isEmpty) return;
  const [limits, requests] = [resources.at("limits"), resources.at("requests")];
  for (const amounts of [limits, requests]) {
    for (const name of amounts.keys) {
      if (!/^(cpu|memory|ephemeral-storage)$|^hugepages-|\//.test(name)) {
        amounts.key(name).invalid("must be a standard resource for containers", name);
      }
      checkAmount(amounts.key(name));
    }
  }
  for (const name of requests.keys) {
    const [request, limit] = [requests.key(name), limits.key(name)];
    const excess = compareAmounts(request, limit);
    const mustEqual = /^hugepages-|\//.test(name) && !name.includes("kubernetes.io/");
    if (mustEqual && !limit.exists) limits.missing("Limit must be set for non overcommitable resources");
    else if (mustEqual ? excess !== 0 : excess > 0) {
      requests.invalid(
        `must be ${mustEqual ? "" : "less than or "}equal to ${name} limit of ${limit.text}`,
        request.text,
      );
    }
  }
}
