import { type Command, InvalidArgumentError } from "commander";
import { once, repeatable } from "../flags";
import type { Session } from "../io";
import type { RunFlags } from "./dry-run";

const EXAMPLE = `
A FILE may be -, for standard input. Exits with 0, with 1 if the hook fails, or with 2 for a wrong call or unreadable input.

Example:
  kubectl get nodes -o yaml | hookrig run src/zones.ts --state - --module . --strict`;

export function defineRun(program: Command, session: Session): void {
  program
    .command("run")
    .description("Run a hook once on a fake cluster, and print what it changed.")
    .argument("<hook>", "a TypeScript or JavaScript module that exports config and handler, or an executable")
    .option("--state <file>", "objects in the cluster, as YAML or JSON (repeatable)", repeatable)
    .option("--crds <path>", "a file or folder of CRDs (repeatable)", repeatable)
    .option("--values <file>", "the initial values, as a whole document", once)
    .option("--config-values <file>", "the module's settings, as a whole document", once)
    .option("--module <dir>", "the module's folder, for its name, openapi/, crds/ and values.yaml", once)
    .option("--hook <name>", "which hook of a batch executable, by name or number", once)
    .option("--mount <image=local>", "show a local file or folder at a path of the hook's image (repeatable)", mount)
    .option("--in-cluster", "give the hook a Pod's service account, for the fake cluster")
    .option("--platform <name>", "addon-operator or deckhouse, where they differ", platform)
    .option("--server-defaults", "give the state the defaults that the API server would")
    .option("--system-objects", "start the cluster with the objects that an API server makes for itself")
    .option("--service-account <namespace/name>", "have only the rights that the state gives this account", once)
    .option("--strict", "do as production does")
    .option("--json", "print one JSON object, for programs")
    .addHelpText("after", EXAMPLE)
    .action(async (hook: string, flags: RunFlags) => {
      const { dryRun } = await import("./dry-run");
      session.exitCode = await dryRun(hook, flags, session);
    });
}

function mount(value: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, image, local] = /^([^=]+)=(.+)$/s.exec(value) ?? [];
  if (!image || !local) throw new InvalidArgumentError("Write IMAGE=LOCAL, such as /shell_lib.sh=vendor/shell_lib.sh.");
  if (Object.hasOwn(earlier, image)) throw new InvalidArgumentError(`${image} is given twice. Keep one.`);
  return { ...earlier, [image]: local };
}

function platform(value: string, earlier: string | undefined): string {
  if (value === "addon-operator" || value === "deckhouse") return once(value, earlier);
  throw new InvalidArgumentError("It must be addon-operator or deckhouse.");
}
