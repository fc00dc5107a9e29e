// No code of ours runs when our process is killed or our thread is ended. But its pipes close, which a shell can wait for.
import { type ChildProcess, spawn } from "node:child_process";
import type { Socket } from "node:net";
import { afterRealTime } from "@hookrig/manifests/internal";
import { type Family, MARK_FD, MARK_VARIABLE } from "./family";

/** Calls that follow each other more closely share one shell. */
const IDLE_MS = 500;

// Each line that it reads lists all open calls, as `leader,leader:folder`. It finds their processes as `Family` does.
const SCRIPT = `
while read -r line; do calls=$line; done
with_stat() { grep -lE "\\) . $1 " /proc/[0-9]*/stat; }
either() { echo "($(echo $* | tr ' ' '|'))"; }
for call in $calls; do
  leaders=$(echo "\${call%%:*}" | tr , ' ')
  folder=$(printf %b "\${call#*:}")
  pids=
  while
    before=$pids
    pids=$({
      grep -lF "${MARK_VARIABLE}=\${folder##*/}" /proc/[0-9]*/environ
      for fd in /proc/[0-9]*/fd/${MARK_FD}; do [ "$fd" -ef "$folder" ] && echo "$fd"; done
      [ -z "$leaders" ] || with_stat "[0-9]+ [0-9]+ $(either $leaders)"
      [ -z "$before" ] || with_stat "$(either $before)"
      for pid in $before; do echo "/proc/$pid"; done
    } | cut -d/ -f3 | sort -u)
    [ "$pids" != "$before" ]
  do kill -s STOP $pids; done
  for leader in $leaders; do kill -s KILL -- "-$leader"; done
  [ -z "$pids" ] || kill -s KILL $pids
  rm -rf "$folder" || { chmod -R u+rwx "$folder"; rm -rf "$folder"; }
done`;

const calls = new Map<string, Family>();
let shell: ChildProcess | undefined;
let cancelDismissal: (() => void) | undefined;

/** Has the family ended and the folder removed, should we end before `stopGuarding`. Call it again for a new leader. */
export function guard(folder: string, family: Family): void {
  calls.set(folder, family);
  cancelDismissal?.();
  shell ??= startShell();
  tellShell();
}

export function stopGuarding(folder: string): void {
  calls.delete(folder);
  tellShell();
  if (calls.size === 0) cancelDismissal = afterRealTime(IDLE_MS, dismiss, { keepsProcessAlive: false });
}

function tellShell(): void {
  const words = [...calls].map(([folder, { leaders }]) => `${leaders.join(",")}:${octalEscapes(folder)}`);
  shell?.stdin?.write(`${words.join(" ")}\n`);
}

/** Leaves nothing in a path that a shell would read. */
function octalEscapes(text: string): string {
  return [...Buffer.from(text)].map((byte) => `\\0${byte.toString(8).padStart(3, "0")}`).join("");
}

function startShell(): ChildProcess {
  const env = { PATH: `/usr/bin:/bin:${process.env.PATH}`, LC_ALL: "C" };
  const started = spawn("/bin/sh", ["-c", SCRIPT, "hookrig-watchdog"], {
    cwd: "/",
    env,
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  const forget = () => {
    if (shell === started) shell = undefined;
  };
  started.on("error", forget).on("exit", forget).unref();
  (started.stdin as Socket | undefined)?.on("error", forget).unref();
  return started;
}

function dismiss(): void {
  shell?.stdin?.end();
  shell = undefined;
}
