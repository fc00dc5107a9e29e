import { execFile } from "node:child_process";
import { dirname } from "node:path";
import { hookEnvironment, withoutCluster, withScratch } from "@hookrig/executable/internal";
import { compile } from "@hookrig/jq";
import { toError } from "@hookrig/manifests/internal";
import { listsHooks, type PrintedHook, readBatchConfig } from "@hookrig/protocol/internal";

/** The names of the hooks that the operator would find, or why it would find none. */
type Discovery = { names: string[] } | { problem: string };

const NO_CLUSTER_YET = "there is no cluster while a hook is built. Make this request in the handler.";
const TIMEOUT_MS = 30_000;
const CALL_RUN_HOOKS = "The entry must end with `await runHooks({ hooks: […] })`.";

/** Asks the script what the operator asks, in an empty folder, away from the project's node_modules and any cluster. */
export async function discover(script: string): Promise<Discovery> {
  try {
    return await withoutCluster(NO_CLUSTER_YET, ({ kubeconfig }) =>
      withScratch(async (scratch) => {
        const file = scratch.write("work/main", script);
        const { NODE_OPTIONS: _options, NODE_PATH: _path, ...env } = hookEnvironment({}, scratch, { kubeconfig });
        const hooks = parseHooks(await ask(file, "config", env));
        if (!listsHooks(await ask(file, "list", env)))
          throw new Error(`\`hook list\` names no hooks. ${CALL_RUN_HOOKS}`);
        for (const hook of hooks) checkFilters(hook);
        return { names: hooks.map(({ fields }) => fields.metadata?.name ?? "") };
      }),
    );
  } catch (error) {
    return { problem: toError(error).message };
  }
}

function ask(file: string, question: "config" | "list", env: NodeJS.ProcessEnv): Promise<string> {
  const options = { cwd: dirname(file), env, timeout: TIMEOUT_MS, killSignal: "SIGKILL", maxBuffer: 2 ** 26 } as const;
  return new Promise((resolve, reject) => {
    const child = execFile(process.execPath, [file, "hook", question], options, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      const reason = error.killed ? `It gave no answer in ${TIMEOUT_MS / 1000} s. ${CALL_RUN_HOOKS}` : reasonIn(stderr);
      reject(new Error(`\`hook ${question}\` failed.\n${reason}`));
    });
    child.stdin?.end();
  });
}

/** The runtime's own message, which is the last line, or else all that was printed. */
function reasonIn(stderr: string): string {
  const [, message] = /\{"message":("(?:[^"\\]|\\.)*")\}\n$/.exec(stderr) ?? [];
  if (message) return JSON.parse(message);
  const crashed = /^Node\.js v\d/m.test(stderr);
  return (crashed ? stderr : `${stderr}${CALL_RUN_HOOKS}`).trim();
}

function parseHooks(stdout: string): PrintedHook[] {
  try {
    return readBatchConfig(stdout).hooks;
  } catch (error) {
    const cure = stdout === "" ? CALL_RUN_HOOKS : "Only runHooks may write to file descriptor 1 in this call.";
    throw new Error(`the operator cannot read the answer to \`hook config\`: ${toError(error).message}\n${cure}`);
  }
}

// The runtime carries no jq, so this is the last chance to tell before the operator does.
function checkFilters({ fields: { metadata, kubernetes = [] } }: PrintedHook): void {
  for (const { name, jqFilter } of kubernetes) {
    try {
      if (jqFilter) compile(jqFilter);
    } catch (error) {
      const place = `hook ${JSON.stringify(metadata?.name)}, binding ${JSON.stringify(name)}`;
      throw new Error(`${place}: the jq filter does not compile: ${toError(error).message}`);
    }
  }
}
