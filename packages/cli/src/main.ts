import { inspect } from "node:util";
import { InputError } from "@hookrig/manifests/internal";
import { Command, CommanderError } from "commander";
import { version } from "../package.json";
import { defineBuild } from "./build/command";
import { EXIT, type Io, type Session, UnfinishedLoad } from "./io";
import { processIo } from "./process-io";
import { defineRun } from "./run/command";
import { defineServe } from "./serve/command";
import { withHookProcesses } from "./source-hook/pool";
import { defineTest } from "./test/command";

/** Runs the `hookrig` command, and gives its exit code. */
export async function main(args: string[], io: Io = processIo()): Promise<number> {
  const session: Session = { ...io, exitCode: EXIT.ok };
  const program = new Command("hookrig")
    .description("Test Kubernetes module hooks without a cluster.")
    .version(version)
    .configureOutput({ writeOut: io.out, writeErr: io.err })
    .showHelpAfterError("Add --help for the flags and an example.")
    .addHelpText("after", "\nExample:\n  hookrig run src/zones.ts --state dump.yaml")
    .exitOverride();
  for (const define of [defineRun, defineTest, defineServe, defineBuild]) define(program, session);

  try {
    await withHookProcesses(io, () => program.parseAsync(args, { from: "user" }));
    return session.exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.ok : EXIT.wrongCall;
    io.err(`hookrig: ${error instanceof InputError ? error.message : inspect(error)}\n`);
    return error instanceof InputError && !(error instanceof UnfinishedLoad) ? EXIT.wrongCall : EXIT.failed;
  }
}
