import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

export const checkout = fileURLToPath(new URL("../..", import.meta.url));

// A user's shell has nothing of what pnpm and vitest put in the environment.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_|pnpm_|NODE_PATH$|NODE_ENV$|VITEST|INIT_CWD$)/.test(name)),
);
env.PATH = env.PATH?.split(":")
  .filter((folder) => !folder.startsWith(checkout))
  .join(":");

/** Runs a program and gives its output. A failure throws, with both streams. */
export async function run(cwd: string, program: string, ...args: string[]): Promise<string> {
  try {
    const { stdout, stderr } = await promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 26 });
    return stdout + stderr;
  } catch (error) {
    const { message, stdout } = error as Error & { stdout: string };
    throw new Error(`${message}\n${stdout}`);
  }
}

/** An empty project outside the checkout. */
export class Scratch implements Disposable {
  readonly path = mkdtempSync(join(tmpdir(), "hookrig project "));

  constructor() {
    this.write("package.json", '{"private": true}');
  }

  write(name: string, text: string): void {
    writeFileSync(join(this.path, name), text);
  }

  run(program: string, ...args: string[]): Promise<string> {
    return run(this.path, program, ...args);
  }

  [Symbol.dispose](): void {
    rmSync(this.path, { recursive: true, force: true });
  }
}
