import type { Command } from "commander";
import { once } from "../flags";
import type { Session } from "../io";

const EXAMPLE = `
Exits with 0, with 1 if the built file fails the operator's discovery, or with 2 for a wrong call or a source that does not compile.

Example:
  hookrig build main.ts --out hooks/main`;

export function defineBuild(program: Command, session: Session): void {
  program
    .command("build")
    .description("Bundle TypeScript hooks into one executable for addon-operator.")
    .argument("<entry>", "a TypeScript or JavaScript file that calls runHooks")
    // Not a requiredOption: commander would report that before a mistyped flag, and suggest nothing.
    .option("--out <file>", "the executable to write; its name has no extension (required)", once)
    .addHelpText("after", EXAMPLE)
    .action(async (entry: string, { out }: { out?: string }, command: Command) => {
      if (out === undefined) return command.error("error: required option '--out <file>' not specified");
      const { build } = await import("./build");
      session.exitCode = await build(entry, out, session);
    });
}
