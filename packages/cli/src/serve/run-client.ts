import { spawn } from "node:child_process";
import { constants } from "node:os";
import { isatty } from "node:tty";
import { InputError } from "@hookrig/manifests/internal";
import type { OnSignal } from "./stop-signals";

interface ClientPaths {
  kubeconfig: string;
  cache: string;
}

/** Some clients put these before KUBECONFIG, and would reach a real cluster, such as the one that a CI job runs in. */
const OTHER_CLUSTER = /^(KUBERNETES_(SERVICE_HOST|SERVICE_PORT|MASTER)|HELM_KUBE\w+)$/;

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such program. No shell reads the command: for one, write -- sh -c '…'.",
  EACCES: "it is not executable. Use chmod +x, or put its interpreter before it.",
};

/** Runs a command on our own standard streams, and gives its exit code as a shell would. */
export function runClient([program = "", ...args]: string[], paths: ClientPaths, onSignal: OnSignal): Promise<number> {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { stdio: "inherit", env: environmentFor(paths) });
    child.on("error", ({ code = "", message }: NodeJS.ErrnoException) => {
      reject(new InputError(`Cannot run ${JSON.stringify(program)}: ${CAUSES[code] ?? message}`));
    });
    child.on("exit", (code, signal) => resolve(signal ? 128 + constants.signals[signal] : (code ?? 1)));

    // A terminal gives Ctrl-C to the command too, and many programs take a second one as an order to skip their clean-up.
    let terminalInterrupts = [0, 1, 2].some(isatty);
    onSignal((signal) => {
      if (signal === "SIGINT" && terminalInterrupts) terminalInterrupts = false;
      else child.kill(signal);
    });
  });
}

function environmentFor({ kubeconfig, cache }: ClientPaths): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(([name]) => !OTHER_CLUSTER.test(name));
  // kubectl keeps the kinds of each host and port for hours, and would mix up two clusters that had the same port.
  return { ...Object.fromEntries(inherited), KUBECONFIG: kubeconfig, KUBECACHEDIR: cache };
}
