// Usage: total.mjs FAILED_STEPS REPORT...   Sums vitest's JSON reports into CI's closing line and exit code.
import { existsSync, readFileSync } from "node:fs";

const [failedSteps, ...paths] = process.argv.slice(2);
const reports = paths.filter((path) => existsSync(path)).map((path) => JSON.parse(readFileSync(path, "utf8")));
const sum = (key) => reports.reduce((total, report) => total + report[key], 0);

// A step that fails outside any test, such as lint, counts as one failure.
const failed = Math.max(sum("numFailedTests"), Number(failedSteps), paths.length - reports.length);
if (sum("numPendingTests") > 0) console.log(`Skipped, each with its reason above: ${sum("numPendingTests")}`);
console.log(`${sum("numPassedTests")} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
