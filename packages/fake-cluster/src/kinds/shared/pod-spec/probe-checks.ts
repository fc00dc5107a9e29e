import type { Field } from "../../../fields/field";
import { portNameProblems } from "../field-checks/addresses";
import { checkNonNegative } from "../field-checks/basic";
import { PROBES } from "./containers";

const COUNTS = ["initialDelaySeconds", "timeoutSeconds", "periodSeconds", "successThreshold", "failureThreshold"];

/** Of two handlers, the server refuses the later. */
const HANDLERS: [type: string, check: (action: Field, spec: Field) => void][] = [
  ["exec", (exec) => exec.at("command").required()],
  ["httpGet", checkHttpGet],
  ["tcpSocket", checkTargetPort],
  ["grpc", checkTargetPort],
  ["sleep", checkSleep],
];

export function checkProbesAndHooks(container: Field, spec: Field): void {
  for (const key of ["lifecycle.postStart", "lifecycle.preStop"]) {
    if (container.at(key).exists) checkHandler(container.at(key), spec);
  }
  for (const key of PROBES) {
    if (container.at(key).exists) checkProbe(container.at(key), key === "readinessProbe", spec);
  }
}

function checkProbe(probe: Field, isReadiness: boolean, spec: Field): void {
  checkHandler(probe, spec);
  checkNonNegative(probe, ...COUNTS);
  const [grace, successes] = [probe.at("terminationGracePeriodSeconds"), probe.at("successThreshold")];
  grace.positive();
  if (isReadiness && grace.exists) grace.invalid("must not be set for readinessProbes");
  if (!isReadiness && (successes.number ?? 1) !== 1) successes.invalid("must be 1");
}

function checkHandler(holder: Field, spec: Field): void {
  const [first, ...others] = HANDLERS.filter(([type]) => holder.at(type).exists);
  if (first) first[1](holder.at(first[0]), spec);
  else holder.missing("must specify a handler type");
  for (const [type] of others) holder.at(type).forbidden("may not specify more than 1 handler type");
}

function checkTargetPort(action: Field): void {
  const port = action.at("port");
  if (typeof port.value === "string") port.mustFollow(portNameProblems);
  else if (port.exists) port.between(1, 65535);
  else port.invalid("must be between 1 and 65535, inclusive", 0);
}

function checkHttpGet(request: Field): void {
  checkTargetPort(request);
  request.at("scheme").oneOf("HTTP", "HTTPS");
  for (const header of request.each("httpHeaders")) {
    header.at("name").as(`${request.path}.httpHeaders`).mustFollow(headerNameProblems);
  }
}

function headerNameProblems(name: string): string[] {
  if (/^[-A-Za-z0-9]+$/.test(name)) return [];
  return [
    "a valid HTTP header must consist of alphanumeric characters or '-' (e.g. 'X-Header-Name', regex used for validation is '[-A-Za-z0-9]+')",
  ];
}

function checkSleep(sleep: Field, spec: Field): void {
  const { number: seconds = 0 } = sleep.at("seconds");
  const { number: grace = 30 } = spec.at("terminationGracePeriodSeconds");
  if (seconds < 0 || seconds > grace)
    sleep.invalid(`must be non-negative and less than terminationGracePeriodSeconds (${grace})`, seconds);
}
