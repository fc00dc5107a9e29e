// Prints what the Go program prints: each workload's median microseconds, as JSON.
import { parseManifests } from "../packages/core/dist/index.js";
import { medianMicros } from "./measure.mjs";
import { nodesYAML, workloads } from "./workloads.mjs";

const micros = {};
for (const [name, make] of Object.entries(workloads)) micros[name] = await medianMicros(make());

micros.parse1k = await medianMicros((n) => {
  const text = JSON.stringify(parseManifests(nodesYAML(n, 1000)));
  return () => void JSON.parse(text);
});
console.log(JSON.stringify(micros));
