import { execFileSync } from "node:child_process";
import { duration, median, table, times } from "./measure.mjs";

const ROUNDS = 5;

function measure(folder, program, ...args) {
  const cwd = new URL(folder, import.meta.url);
  return JSON.parse(execFileSync(program, args, { cwd, stdio: ["ignore", "pipe", "inherit"] }));
}

// The two take turns, each in a new process, so that a slow spell of the machine hits both.
const rounds = Array.from({ length: ROUNDS }, () => ({
  go: measure("go-baseline", "go", "run", "."),
  ours: measure(".", process.execPath, "--expose-gc", "five-workloads.mjs"),
}));
const typical = (side, name) => median(rounds.map((round) => round[side][name]));

const row = table("Workload", "Go toolkit", "hookrig", "Faster by", "Worst and best round");
for (const name of Object.keys(rounds[0].go)) {
  const [go, ours] = [typical("go", name), typical("ours", name)];
  const ratios = rounds.map((round) => round.go[name] / round.ours[name]);
  row(
    `\`${name}\``,
    duration(go),
    duration(ours),
    times(go / ours),
    `${times(Math.min(...ratios))}, ${times(Math.max(...ratios))}`,
  );
}

const [whole, parsing] = [typical("ours", "nodes1k"), typical("ours", "parse1k")];
console.log(
  `\n\`nodes1k\` takes ${times(whole / parsing)} as long as \`JSON.parse\` of its Nodes (${duration(parsing)}).`,
);
