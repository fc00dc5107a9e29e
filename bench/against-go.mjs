import { execFileSync } from "node:child_process";
import { parseManifests } from "../packages/core/dist/index.js";
import { duration, medianMicros, table, times } from "./measure.mjs";
import { nodesYAML, workloads } from "./workloads.mjs";

const go = JSON.parse(
  execFileSync("go", ["run", "."], {
    cwd: new URL("go-baseline", import.meta.url),
    stdio: ["ignore", "pipe", "inherit"],
  }),
);

const row = table("Workload", "Go toolkit", "hookrig", "Faster by");
const ours = {};
for (const [name, make] of Object.entries(workloads)) {
  ours[name] = await medianMicros(make());
  row(`\`${name}\``, duration(go[name]), duration(ours[name]), times(go[name] / ours[name]));
}

const parsing = await medianMicros((n) => {
  const text = JSON.stringify(parseManifests(nodesYAML(n, 1000)));
  return () => void JSON.parse(text);
});
console.log(
  `\n\`nodes1k\` takes ${times(ours.nodes1k / parsing)} as long as \`JSON.parse\` of its Nodes (${duration(parsing)}).`,
);
