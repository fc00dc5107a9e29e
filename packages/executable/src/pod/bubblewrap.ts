import { closeSync, existsSync, openSync, readFileSync, realpathSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import type { Readable } from "node:stream";
import type { Mounts } from "@hookrig/manifests/internal";
import { InputError } from "@hookrig/manifests/internal";
import { isProgram } from "../process/access";
import { MARK_FD, markedStdio } from "../process/family";
import { type Call, type Exit, type Start, type Started, startProcess, watch } from "../process/spawn";
import { LAUNCHER, type Launch, REPORT_FD, readReport } from "./launcher";
import { layOut } from "./layout";
import { addMount, localPathOf, viewOf } from "./view";

/** Node is started through a descriptor, since a mount may cover its file. */
const NODE_FD = 4;

const CAP_SYS_ADMIN = 21n;

const NEED = "The options mounts and inCluster need bubblewrap";

/** As `spawnHook`, in a mount namespace that shows `mounts`. */
export async function spawnWithMounts(path: string, call: Call, mounts: Mounts): Promise<Exit> {
  const { args, cwd, env, scratch } = call;
  const bubblewrap = findBubblewrap();
  const layout = layoutOf(mounts, scratch);

  const stdio = markedStdio(["ignore", 1, 2], MARK_FD);
  const launch: Launch = { path, args, options: { cwd, env, detached: true, stdio } };
  const input = openSync(scratch.write("launch.json", JSON.stringify(launch)), "r");
  const node = openSync(process.execPath, "r");
  const { LD_LIBRARY_PATH, ELECTRON_RUN_AS_NODE } = process.env;
  let started: Started;
  try {
    started = startProcess(
      bubblewrap,
      {
        scratch,
        cwd: "/",
        env: { LD_LIBRARY_PATH, ELECTRON_RUN_AS_NODE },
        args: [...namespaceFlags(), ...layout.args, "--", `/proc/self/fd/${NODE_FD}`, "-e", LAUNCHER],
      },
      { stdin: input, extra: ["pipe", node] },
    );
  } finally {
    closeSync(input);
    closeSync(node);
  }

  let reported = "";
  (started.child.stdio?.[REPORT_FD] as Readable | undefined)?.on("data", (chunk) => {
    reported += chunk;
    const { pid } = readReport(reported);
    if (pid) scratch.family.addLeader(pid);
  });
  const exit = await watch(started, call);
  const { pid, error, end } = readReport(reported);
  if (error) throw Object.assign(new Error(error.message), error);
  if (!pid && !exit.stopped && !exit.signal && exit.code !== null && exit.code < 128)
    throw setupError(exit.stderr.trim());
  if (existsSync(scratch.root)) layout.keepChanges();
  return { ...exit, ...end };
}

/** Starts our own Node where it sees `mounts`, with a socket as its descriptor 3. */
export function startNodeWithMounts(start: Start, mounts: Mounts): Started {
  const bubblewrap = findBubblewrap();
  const layout = layoutOf(mounts, start.scratch);
  const args = [...namespaceFlags(), ...layout.args, "--", `/proc/self/fd/${NODE_FD}`, ...start.args];
  const node = openSync(process.execPath, "r");
  try {
    const started = startProcess(bubblewrap, { ...start, args, cwd: "/" }, { extra: ["pipe", node] });
    started.child.on("exit", () => existsSync(start.scratch.root) && layout.keepChanges());
    return started;
  } finally {
    closeSync(node);
  }
}

function layoutOf(mounts: Mounts, { root }: Start["scratch"]): ReturnType<typeof layOut> {
  const view = viewOf(mounts);
  if (localPathOf(view, root) !== realpathSync(root)) addMount(view, root, root, true);
  return layOut(view, root);
}

function findBubblewrap(): string {
  if (process.platform !== "linux") {
    throw new InputError(
      `${NEED}, which only Linux has. Run these tests in a Linux container or virtual machine, or let the hook take its paths from variables that you set in env.`,
    );
  }
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found = folders.map((folder) => resolve(folder, "bwrap")).find(isProgram);
  if (found) return found;
  throw new InputError(
    `${NEED}, but bwrap is not on PATH. Install the package bubblewrap, as with apt-get install bubblewrap.`,
  );
}

/** Bubblewrap takes it that root may mount, which in a container it may not. It then needs what other users get. */
function namespaceFlags(): string[] {
  if (process.getuid?.() !== 0) return [];
  const [, capabilities = "0"] = /^CapEff:\s*(\w+)/m.exec(readFileSync("/proc/self/status", "utf8")) ?? [];
  return (BigInt(`0x${capabilities}`) >> CAP_SYS_ADMIN) & 1n ? [] : ["--unshare-user"];
}

function setupError(said: string): InputError {
  if (/maximum number of arguments/.test(said)) {
    return new InputError(
      `A mount adds to a folder that holds thousands of entries, which is more than bubblewrap takes. Mount that whole folder.\n${said}`,
    );
  }
  if (!/namespace|[ug]id map|setgroups|slave|pivot_root|capset|mount tmpfs/.test(said)) {
    return new InputError(`${NEED}, which failed to show the mounts:\n${said}`);
  }
  return new InputError(
    [
      `${NEED}, which this machine does not allow to make its namespaces:`,
      said,
      "On Ubuntu 24.04 and later, AppArmor forbids it: give bwrap a profile, or run sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0",
      "In Docker, start the container with --privileged, or with --security-opt seccomp=unconfined --security-opt apparmor=unconfined",
      "Elsewhere, allow user namespaces: see the sysctls user.max_user_namespaces and kernel.unprivileged_userns_clone",
    ].join("\n"),
  );
}
