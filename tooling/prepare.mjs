// npm runs this for a git URL, where the root package must bundle all the others. pnpm works on the workspace instead.
import { execSync } from "node:child_process";

if (!process.env.npm_config_user_agent?.startsWith("pnpm/")) {
  execSync("tsup --config tooling/tsup.root.ts", { stdio: "inherit" });
}
