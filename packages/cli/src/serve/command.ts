import { type Command, InvalidArgumentError } from "commander";
import { once, repeatable } from "../flags";
import type { Session } from "../io";
import type { ServeFlags } from "./serve";

const EXAMPLE = `
A state or CRD file may be -, for standard input. Without a command it serves until a signal comes, and exits with 0.
With one it exits with the command's code. A wrong call or unreadable input gives 2.

Example:
  hookrig serve --state dump.yaml -- kubectl get nodes`;

export function defineServe(program: Command, session: Session): void {
  program
    .command("serve")
    .description("Serve a fake cluster on loopback, for kubectl or any other client.")
    .usage("[options] [-- command...]")
    .argument("[command...]", "a program to run with KUBECONFIG set, and its arguments")
    .option("--state <file>", "objects in the cluster, as YAML or JSON (repeatable)", repeatable)
    .option("--crds <path>", "a file or folder of CRDs (repeatable)", repeatable)
    .option("--port <number>", "the port on 127.0.0.1 (default: a free one)", port)
    .option("--tls", "serve HTTPS, with a certificate authority that is made for this run")
    .option("--kubeconfig <file>", "where to write the kubeconfig (default: a temporary file)", once)
    .addHelpText("after", EXAMPLE)
    .action(async (command: string[], flags: ServeFlags, self: Command) => {
      requireDashes(command, program, self);
      const { serve } = await import("./serve");
      session.exitCode = await serve(command, flags, session);
    });
}

function port(value: string, earlier: string | undefined): string {
  if (/^\d+$/.test(once(value, earlier)) && Number(value) <= 65535) return value;
  throw new InvalidArgumentError("Give a whole number from 0 to 65535.");
}

/** Commander drops the `--`, so a file named without its flag would be run as a program. */
function requireDashes(command: string[], program: Command, self: Command): void {
  const { rawArgs } = program as Command & { rawArgs: string[] };
  const dashes = rawArgs.indexOf("--");
  if (command.length > (dashes < 0 ? 0 : rawArgs.length - dashes - 1)) {
    self.error(`error: unexpected argument '${command[0]}'. A file goes after --state, and a command after --.`);
  }
  if (dashes >= 0 && !command[0]) self.error("error: no command follows --.");
}
