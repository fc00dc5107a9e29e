import { once } from "node:events";
import { existsSync } from "node:fs";
import { constants } from "node:os";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Command, InvalidArgumentError } from "commander";
import { PATIENCE } from "../../packages/fake-cluster/src/fixtures/replay.mjs";
import type { CompareOptions } from "./compare/compare";
import { Problem } from "./problem";
import { chooseScenarios, recordFiles } from "./recorder/record-files";
import { readScenarioFiles } from "./recorder/scenario-files";
import { build } from "./server/build";
import { withRealServer } from "./server/real-server";
import { pin } from "./server/version";
import { generateTables } from "./tables/generate";
import { updateFiles } from "./tables/update-files";

const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));

const stopped = new AbortController();
const { signal } = stopped;
for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
  process.on(name, () => {
    process.exitCode = 128 + constants.signals[name];
    stopped.abort();
  });
}

const between = (least: number, most: number) => (text: string) => {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
};

/** The comparison writes to its server, so that must not be somebody's cluster. */
function loopbackUrl(text: string): string {
  if (/^http:\/\/127\.0\.0\.1:\d+\/?$/.test(text)) return text.replace(/\/$/, "");
  throw new InvalidArgumentError("Give the URL that kubernetes:serve prints, such as http://127.0.0.1:8001.");
}

function newFile(text: string): string {
  const path = resolve(process.env.INIT_CWD ?? ".", text);
  if (!existsSync(path) && existsSync(dirname(path))) return path;
  throw new InvalidArgumentError("Name a file that does not exist yet, in a folder that does.");
}

const program = new Command("kubernetes");

program
  .command("serve")
  .description("Build the real kube-apiserver, and run it on loopback until Ctrl-C")
  .option("--port <port>", "the port of plain HTTP (default: a free one)", between(1, 65535))
  .action(async ({ port }: { port?: number }) => {
    await withRealServer(await build(signal), { port, signal }, async (server) => {
      console.log(`URL:        ${server.url}\nkubeconfig: ${server.kubeconfig}\nlogs:       ${server.folder}`);
      console.log("Ready. Ctrl-C stops the server and deletes its state.");
      if (!server.signal.aborted) await once(server.signal, "abort");
      server.signal.throwIfAborted();
    });
  });

program
  .command("tables")
  .description("Generate the fake cluster's tables from a real server and its Go types")
  .option("--check", "write nothing, and fail if a table would change", false)
  .action(async ({ check }: { check: boolean }) => {
    const built = await build(signal);
    const tables = await withRealServer(built, { signal }, (server) => generateTables(built, server));
    const changed = updateFiles(CHECKOUT, tables, { check, log: console.log });
    if (check && changed) throw new Problem("To write the tables, run: pnpm kubernetes:tables");
  });

program
  .command("record")
  .description("Fill in the expectations of scenarios from a real server")
  .argument("<paths...>", "scenario files, or folders of them")
  .option("--only <text>", 'only the scenarios whose "area: name" has this text', "")
  .option("--check", "write nothing, and fail if an answer would change", false)
  .option("--patience <ms>", "how long an `eventually` step is repeated", between(0, 3_600_000), PATIENCE)
  .option("--jobs <n>", "how many scenarios run at once", between(1, 64), 8)
  .action(async (paths: string[], options: { only: string; check: boolean; patience: number; jobs: number }) => {
    // pnpm runs a script in the root, and tells where it was called.
    const files = readScenarioFiles(paths.map((path) => resolve(process.env.INIT_CWD ?? ".", path)));
    const chosen = chooseScenarios(files, options.only);
    const { changed, failed } = await withRealServer(await build(signal), { signal }, (server) =>
      recordFiles(chosen, { ...options, url: server.url, fetch, signal: server.signal, log: console.log }),
    );
    if (failed > 0 || (options.check && changed > 0)) process.exitCode = 1;
  });

program
  .command("compare")
  .description("Send changed objects to the real server and to the fake, and print where they differ")
  .option("--seed <n>", "chooses the changes", between(0, 2 ** 32), 1)
  .option("--count <n>", "how many changes of each sample are tried, at most", between(0, 1_000_000), 100)
  .option("--kind <names>", "only these kinds or groups, such as Pod,apps", (text) => text.split(","), [] as string[])
  .option("--only <text>", "only the cases whose label has this text", "")
  .option("--server <url>", "a running kubernetes:serve (default: one is started if need be)", loopbackUrl)
  .option("--show", "print every case that differs, and cut no line", false)
  .option("--save <file>", "write a case of each difference as scenarios, for kubernetes:record", newFile)
  .action(async (options: CompareOptions) => {
    // It loads the whole fake, which the other commands do without.
    const { compare } = await import("./compare/compare");
    if (!(await compare(options, signal))) process.exitCode = 1;
  });

program
  .command("pin")
  .description("Move the Go module to another Kubernetes release")
  .argument("<version>", "such as 1.35.0")
  .action(async (version: string) => {
    console.log(`go.mod now has Kubernetes ${await pin(version, signal)}. Next, run: pnpm kubernetes:tables`);
  });

try {
  await program.parseAsync();
} catch (error) {
  if (!signal.aborted) {
    console.error(error instanceof Problem ? error.message : error);
    process.exitCode = 1;
  }
}
