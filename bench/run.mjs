// Usage: pnpm bench [against-go] [growth] [cold-start] [edit-to-verdict] [executable] [source-hooks].
// Each part gets a process of its own.
import { spawnSync } from "node:child_process";
import { availableParallelism, cpus } from "node:os";
import { fileURLToPath } from "node:url";

const PARTS = ["against-go", "growth", "cold-start", "edit-to-verdict", "executable", "source-hooks"];
const asked = process.argv.slice(2);
if (asked.some((part) => !PARTS.includes(part))) {
  console.error(`The parts are ${PARTS.join(", ")}.`);
  process.exit(2);
}

console.log(`Node ${process.version} on ${availableParallelism()} cores of ${cpus()[0]?.model}`);
for (const part of asked.length > 0 ? asked : PARTS) {
  const path = fileURLToPath(new URL(`${part}.mjs`, import.meta.url));
  if (spawnSync(process.execPath, ["--expose-gc", path], { stdio: "inherit" }).status !== 0) process.exit(1);
}
