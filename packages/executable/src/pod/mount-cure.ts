import { tmpdir } from "node:os";
import { posix } from "node:path";
import type { Program } from "../process/program";
import { type Complaint, missingPaths, READ_ONLY, refusedPaths } from "./said";
import { exists, linkOutOfMount, localPathOf, mountOf, type View, viewOf } from "./view";

type Subject = Pick<Program, "path" | "mounts">;

const NEVER_IN_AN_IMAGE = ["/dev", "/proc", "/sys", "/tmp"];
const SERVICE_ACCOUNTS = ["/var/run/secrets/kubernetes.io", "/run/secrets/kubernetes.io"];

const MAKES_A_FOLDER = /\bmkdir\b/;
/** bash, Python and Node word a failed write as they do a failed read. */
const SURELY_WRITES = /can(?:not|'t) (?:create|touch)|\bmkdir\b/;
const REMOVES = /cannot (?:remove|move)/;

const HOW_TO_WRITE =
  "A folder that is only made on the way to a mount is writable for the call, so mount what it holds one by one. To change a mounted file, the hook needs a copy.";

/** What to do for a hook that could not read or write a path of its image. */
export function mountCure(said: string, program: Subject): string | undefined {
  const [refused, missing] = [refusedPaths(said), missingPaths(said)];
  const isReadOnly = READ_ONLY.test(said) && Object.keys(program.mounts).length > 0;
  if (refused.length + missing.length === 0 && !isReadOnly) return undefined;
  if (isReadOnly && !refused.some(({ line }) => READ_ONLY.test(line))) return `Mounts are read-only. ${HOW_TO_WRITE}`;
  const view = viewOf(program.mounts);
  return refusalCure(refused, program, view) ?? absenceCure(missing, program, view);
}

function refusalCure(refused: Complaint[], program: Subject, view: View): string | undefined {
  for (const { path, line } of refused) {
    const mount = mountOf(view, path);
    if (mount && READ_ONLY.test(line)) return `The mount ${mount} is read-only. ${HOW_TO_WRITE}`;
    if (!mount && MAKES_A_FOLDER.test(line) && mayBeInImage(path, program) && !exists(view, path)) {
      return `This user may not make ${path}. To let the hook write there, ${mountInto(path)}`;
    }
  }
  return undefined;
}

function absenceCure(complaints: Complaint[], program: Subject, view: View): string | undefined {
  const missing = complaints.find(
    ({ path, line }) =>
      !REMOVES.test(line) &&
      (mountOf(view, path) || linkOutOfMount(view, path) || mayBeInImage(path, program)) &&
      !exists(view, path),
  );
  if (!missing) return undefined;
  const { path, line } = missing;

  const link = linkOutOfMount(view, path);
  if (link) {
    return `${link.path} is a link that leads out of the mount ${link.mount}, so the hook looks for ${link.leadsTo}. Mount its target there too, or mount a folder that holds both.`;
  }
  const folder = posix.dirname(path);
  const lacksFolder = !exists(view, folder);
  if (lacksFolder && SURELY_WRITES.test(line)) {
    return `The hook finds no folder ${folder}. To let it write there, ${mountInto(folder)}`;
  }
  if (path === "/shell_lib.sh" || isWithin(path, "/frameworks/shell")) {
    return `${readCure(path, view)} shell-operator's image has /shell_lib.sh and /frameworks/shell: take both from its repository.`;
  }
  return readCure(path, view) + (lacksFolder ? `\nIf it writes to ${folder}, ${mountInto(folder)}` : "");
}

function readCure(path: string, view: View): string {
  if (mountOf(view, path)) return `${path} lies in one of the mounts, but ${localPathOf(view, path)} does not exist.`;
  return `This machine has no ${path}. If the hook reads it from its image, show a local file or folder there with mounts: {${JSON.stringify(path)}: "local/path"} (--mount IMAGE=LOCAL).`;
}

function mountInto(folder: string): string {
  return `mount any file at ${folder}/.keep: that makes the folder, which is writable for the call.`;
}

/** A path in the hook's own project came from `$0`, and would be missing in the image too. */
function mayBeInImage(path: string, program: Subject): boolean {
  const project = posix.dirname(program.path).split("/").slice(0, 3).join("/");
  return ![...NEVER_IN_AN_IMAGE, ...SERVICE_ACCOUNTS, tmpdir(), project].some((folder) => isWithin(path, folder));
}

function isWithin(path: string, folder: string): boolean {
  return `${path}/`.startsWith(`${folder}/`);
}
