import { quote } from "@hookrig/manifests/internal";
import type { Field } from "../../../fields/field";
import { allContainersOf, nameOf } from "./containers";

interface Port {
  path: string;
  name: string;
  hostPort: number;
  containerPort: number;
  protocol: string;
  hostIP: string;
}

export function portWarnings(spec: Field): string[] {
  const ports = allContainersOf(spec)
    .flatMap((container) => container.each("ports"))
    .map(portOf);
  const warnings: string[] = [];
  const bySocket = new Map<string, Port[]>();
  for (const port of ports) {
    const { path, name, containerPort, protocol, hostIP } = port;
    if (hostIP !== "" && port.hostPort === 0) {
      const shown = `{Name:${name} HostPort:0 ContainerPort:${containerPort} Protocol:${protocol} HostIP:${hostIP}}`;
      warnings.push(`${path}: hostIP set without hostPort: ${shown}`);
    }
    const earlier = bySocket.get(`${containerPort}/${protocol}`) ?? [];
    for (const other of earlier) {
      const clash = clashOf(port, other);
      if (clash) warnings.push(`${path}: ${clash} port definition with ${other.path}`);
    }
    bySocket.set(`${containerPort}/${protocol}`, [...earlier, port]);
  }
  const firstPaths = new Map<string, string>();
  for (const { name, path } of ports.filter((port) => port.name !== "")) {
    const first = firstPaths.get(name);
    if (first === undefined) firstPaths.set(name, path);
    else {
      warnings.push(
        `${path}: duplicate port name ${quote(name)} with ${first}, services and probes that select ports by name will use ${first}`,
      );
    }
  }
  return warnings;
}

function portOf(port: Field): Port {
  return {
    path: port.path,
    name: nameOf(port),
    hostPort: port.at("hostPort").number ?? 0,
    containerPort: port.at("containerPort").number ?? 0,
    protocol: port.at("protocol").text,
    hostIP: port.at("hostIP").text,
  };
}

/** For two definitions of one port of the Pod. */
function clashOf(a: Port, b: Port): string | undefined {
  if (a.hostPort === b.hostPort && a.hostIP === b.hostIP) return "duplicate";
  if (a.hostPort === 0 || b.hostPort === 0) return "overlapping";
  return a.hostPort === b.hostPort && (a.hostIP === "" || b.hostIP === "") ? "dangerously ambiguous" : undefined;
}
