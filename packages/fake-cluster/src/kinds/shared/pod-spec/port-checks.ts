import type { Field } from "../../../fields/field";
import { PROTOCOLS, portNameProblems } from "../field-checks/addresses";
import { checkDistinct } from "../field-checks/basic";

export function checkPorts(container: Field): void {
  const names = new Set();
  for (const port of container.each("ports")) {
    const [name, number, onHost] = [port.at("name"), port.at("containerPort"), port.at("hostPort")];
    if (portNameProblems(name.text).length > 0) name.follows(portNameProblems);
    else name.unique(names);
    if (number.number) number.between(1, 65535);
    else number.missing();
    if (onHost.number) onHost.between(1, 65535);
    port.at("protocol").oneOf(...PROTOCOLS);
  }
}

/** For containers that run at the same time. */
export function checkHostPortsDiffer(containers: Field[]): void {
  const taken = new Set<string>();
  for (const port of containers.flatMap((container) => container.each("ports"))) {
    const onHost = port.at("hostPort");
    if (!onHost.number) continue;
    const socket = `${port.at("protocol").text}/${port.at("hostIP").text}/${onHost.number}`;
    checkDistinct(onHost.holding(socket), taken);
  }
}

/** A template may leave `hostPort` out, and a Pod has it by default. */
export function checkHostNetworkPorts(spec: Field): void {
  if (!spec.at("hostNetwork").isTrue) return;
  for (const port of spec.each("containers").flatMap((container) => container.each("ports"))) {
    const onHost = port.at("hostPort");
    if (onHost.number && onHost.number !== port.at("containerPort").number)
      onHost.invalid("must match `containerPort` when `hostNetwork` is true");
  }
}
