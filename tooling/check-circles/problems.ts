import { circlesIn, shortestRound } from "./circles";
import type { Exemption } from "./exemptions";
import type { Graph } from "./import-graph";

const LIST = "tooling/check-circles/exemptions.ts";

const isUnder = (path: string, file: string) => (path.endsWith("/") ? file.startsWith(path) : file === path);

/** Each circle that no one exemption covers, and each exempt path that is in no circle. */
export function circleProblems(graph: Graph, exemptions: readonly Exemption[]): string[] {
  const circles = circlesIn(graph);
  const refused = circles.flatMap((circle) => {
    const exemption = exemptions.find(({ paths }) => circle.some((file) => paths.some((path) => isUnder(path, file))));
    const outside = circle.filter((file) => !exemption?.paths.some((path) => isUnder(path, file)));
    return outside.length > 0 ? describe(graph, circle, outside) : [];
  });
  const needless = exemptions
    .flatMap(({ paths }) => paths)
    .filter((path) => !circles.flat().some((file) => isUnder(path, file)))
    .map((path) => `${path} is in no circle. Take it out of ${LIST}.`);
  return [...refused, ...needless];
}

function describe(graph: Graph, circle: string[], outside: string[]): string {
  const [shortest = []] = outside.map((file) => shortestRound(graph, file)).sort((a, b) => a.length - b.length);
  return [
    outside.length < circle.length
      ? "These files have joined a circle whose exemption does not cover them:"
      : "These files import each other in a circle:",
    ...outside.map((file) => `    ${file}`),
    `The shortest way round is ${shortest.join(" -> ")}`,
    `Move what they share to a file of its own. Only a recursive parser or compiler may be listed in ${LIST}.`,
  ].join("\n");
}
