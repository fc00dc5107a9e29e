// npm runs this for a git URL, where the root package must bundle all the others. pnpm works on the workspace instead.
import { execSync } from "node:child_process";
import { basename } from "node:path";

if (!basename(process.env.npm_execpath ?? "").startsWith("pnpm")) {
  execSync("tsup --config tooling/tsup.root.ts --silent", { stdio: "inherit" });
}
