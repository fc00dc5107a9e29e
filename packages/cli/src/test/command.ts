import type { Command } from "commander";
import { once } from "../flags";
import type { Session } from "../io";
import type { TestFlags } from "./run-tests";

const EXAMPLE = `
Exits with 0, with 1 if a case fails, or with 2 for a wrong call, a file that cannot be used, or no case to run.

Example:
  hookrig test hooks/ --name "new node" --junit report.xml`;

export function defineTest(program: Command, session: Session): void {
  program
    .command("test")
    .description("Run the cases of *.hooktest.yaml files.")
    .argument("[paths...]", "files, or folders to search (the working directory if absent); - is standard input")
    .option("-t, --name <text>", "run only the cases whose name holds this text", once)
    .option("--junit <file>", "also write a JUnit XML report", once)
    .option("--role <file>", "if all pass, write the least Roles and ClusterRole for what the hooks did", once)
    .addHelpText("after", EXAMPLE)
    .action(async (paths: string[], flags: TestFlags) => {
      const { runTests } = await import("./run-tests");
      session.exitCode = await runTests(paths, flags, session);
    });
}
