// Refuses import circles in the packages' sources.
import { fileURLToPath } from "node:url";
import { EXEMPTIONS } from "./exemptions";
import { importGraph } from "./import-graph";
import { circleProblems } from "./problems";

const root = process.argv[2] ?? fileURLToPath(new URL("../..", import.meta.url));
const problems = circleProblems(importGraph(root), EXEMPTIONS);
console.log(problems.length > 0 ? problems.join("\n\n") : "No imports run in a circle, but the exempt ones.");
process.exitCode = problems.length > 0 ? 1 : 0;
