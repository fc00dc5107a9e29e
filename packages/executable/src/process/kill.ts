import { readdirSync, readFileSync } from "node:fs";

/** Ends the process group that `leader` started. */
export function killGroup(leader: number): void {
  kill(-leader);
}

/** On Linux this also ends the children that left the group, as `timeout`, `set -m` and `setsid` make them do. */
export function killTree(leader: number): void {
  const processes = process.platform === "linux" ? readProcesses() : [];
  const family = new Set(processes.filter(({ session }) => session === leader).map(({ pid }) => pid));
  for (const member of family) for (const { pid, parent } of processes) if (parent === member) family.add(pid);
  killGroup(leader);
  for (const pid of family) kill(pid);
}

function readProcesses(): { pid: number; parent: number; session: number }[] {
  return readdirSync("/proc")
    .filter((name) => /^\d+$/.test(name))
    .flatMap((name) => {
      try {
        const stat = readFileSync(`/proc/${name}/stat`, "utf8");
        const [, parent, , session] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
        return { pid: Number(name), parent: Number(parent), session: Number(session) };
      } catch {
        return [];
      }
    });
}

function kill(pid: number): void {
  try {
    process.kill(pid, "SIGKILL");
  } catch {
    // It has ended by itself.
  }
}
