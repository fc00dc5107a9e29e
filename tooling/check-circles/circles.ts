import type { Graph } from "./import-graph";

/** The largest sets of files in which each leads to every other. */
export function circlesIn(graph: Graph): string[][] {
  const routes = new Map([...graph.keys()].map((file) => [file, routesFrom(graph, file)]));
  const circles = new Map<string, string[]>();
  for (const [file, reached] of routes) {
    const [first, ...others] = [...reached.keys()].filter((other) => routes.get(other)?.has(file)).sort();
    if (first) circles.set(first, [first, ...others]);
  }
  return [...circles.values()];
}

/** The fewest imports that lead from a file of a circle back to it. */
export function shortestRound(graph: Graph, file: string): string[] {
  const importers = routesFrom(graph, file);
  const round = [file];
  for (let at = importers.get(file); at && at !== file; at = importers.get(at)) round.unshift(at);
  return [file, ...round];
}

/** Each file that `start` leads to, with the one that imports it on the shortest way there. */
function routesFrom(graph: Graph, start: string): Map<string, string> {
  const importers = new Map<string, string>();
  const queue = [start];
  for (const file of queue) {
    for (const imported of graph.get(file) ?? []) {
      if (importers.has(imported)) continue;
      importers.set(imported, file);
      queue.push(imported);
    }
  }
  return importers;
}
