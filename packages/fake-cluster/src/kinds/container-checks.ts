import { dnsLabelProblems } from "@hookrig/core/internal";
import { notFound } from "@hookrig/openapi-defaults/internal";
import { checkNonNegative, checkPort, compareAmounts, PROTOCOLS, portNameProblems, requireAll } from "./checks";
import type { Field } from "./field";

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
  for (const variable of container.each("env")) checkVariable(variable);
  const mountPaths = new Set<string>();
  for (const mount of container.each("volumeMounts")) {
    const [name, path] = [mount.at("name"), mount.at("mountPath")];
    requireAll(mount, "name", "mountPath");
    if (!volumes.has(name.text)) name.report(notFound(name.path, name.text));
    if (mountPaths.has(path.text)) path.invalid("must be unique");
    mountPaths.add(path.text);
  }
  for (const name of ["livenessProbe", "readinessProbe", "startupProbe"]) checkProbe(container.at(name), name);
  checkResources(container.at("resources"));
  const security = container.at("securityContext");
  if (security.at("privileged").isTrue && security.at("allowPrivilegeEscalation").value === false) {
    security.invalid("cannot set `allowPrivilegeEscalation` to false and `privileged` to true");
  }
  for (const id of ["runAsUser", "runAsGroup"]) security.at(id).between(0, 2147483647);
}

function checkVariable(variable: Field): void {
  const [name, source] = [variable.at("name"), variable.at("valueFrom")];
  if (name.required() && /[^ -<>-~]/.test(name.text)) {
    name.invalid("a valid environment variable name must consist only of printable ASCII characters other than '='");
  }
  if (!source.exists) return;
  for (const reference of [source.at("configMapKeyRef"), source.at("secretKeyRef")]) requireAll(reference, "key");
  if (source.isEmpty)
    source.invalid("must specify one of: `fieldRef`, `resourceFieldRef`, `configMapKeyRef` or `secretKeyRef`", "");
  else if (variable.at("value").exists) source.invalid("may not be specified when `value` is not empty", "");
  else if (source.keys.length > 1) source.invalid("may not have more than one field specified at a time", "");
}

function checkProbe(probe: Field, name: string): void {
  if (!probe.exists) return;
  const [handler, ...others] = ["exec", "httpGet", "tcpSocket", "grpc"]
    .map((key) => probe.at(key))
    .filter((one) => one.exists);
  if (handler) checkPort(handler.at("port"));
  else probe.missing("must specify a handler type");
  for (const other of others) other.forbidden("may not specify more than 1 handler type");
  probe.at("httpGet.scheme").oneOf("HTTP", "HTTPS");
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
  const [limits, requests] = [resources.at("limits"), resources.at("requests")];
  for (const amounts of [limits, requests]) {
    for (const name of amounts.keys) {
      if (!/^(cpu|memory|ephemeral-storage)$|^hugepages-|\//.test(name)) {
        amounts.key(name).invalid("must be a standard resource for containers", name);
      }
      if (compareAmounts(amounts.key(name), 0) < 0) amounts.key(name).invalid("must be greater than or equal to 0");
    }
  }
  for (const name of requests.keys) {
    if (compareAmounts(requests.key(name), limits.key(name)) <= 0) continue;
    requests.invalid(
      `must be less than or equal to ${name} limit of ${limits.key(name).text}`,
      requests.key(name).text,
    );
  }
}
