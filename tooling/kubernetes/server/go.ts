import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { Problem } from "../problem";

export const GO_MODULE = fileURLToPath(new URL("../go", import.meta.url));

/** Runs `go` in the module of the real server and gives its output. Its messages go to the terminal. */
export async function go(args: string[], signal: AbortSignal): Promise<string> {
  const env = { ...process.env, GOWORK: "off" };
  const child = spawn("go", args, { cwd: GO_MODULE, env, signal, stdio: ["ignore", "pipe", "inherit"] });
  const [output, [code]] = await Promise.all([text(child.stdout), once(child, "close")]).catch((error) => {
    if (error.code !== "ENOENT") throw error;
    throw new Problem("go is not on PATH. Install the Go version that tooling/kubernetes/go/go.mod names.");
  });
  if (code !== 0) throw new Problem(`go ${args[0]} failed in ${GO_MODULE}.\n${output}`.trim());
  return output;
}

/** Where the source of a module is, after downloading it if need be. `module` may end in `@version`. */
export async function download(module: string, signal: AbortSignal): Promise<{ Dir: string; GoMod: string }> {
  return JSON.parse(await go(["mod", "download", "-json", module], signal));
}
