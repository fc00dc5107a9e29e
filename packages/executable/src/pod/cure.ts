import { readFileSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { posix } from "node:path";
import type { Program } from "../process/program";
import type { Exit } from "../process/spawn";
import { localPathOf, lookUp, viewOf } from "./view";

/** The end of the output holds the reason, and a search of all 16 MiB would take long. */
const SEARCHED = 16_000;
const LONGEST_SCRIPT = 2 ** 20;

const BARE = String.raw`(/[^\s:'"‘’]+)`;
const QUOTED = String.raw`\\?['"‘](/[^\n'"’\\]+)\\?['"’]`;
const NO_SUCH_FILE = "[Nn]o such file";

const MISSING_PATH = [
  // bash, Go and most commands
  String.raw`(?:^|[\s"])${BARE}: (?:${NO_SUCH_FILE}|file not found)`,
  String.raw`: (/[^\n:]+): ${NO_SUCH_FILE}`,
  String.raw`${QUOTED}(?: for reading)?(?:: (?:\[Errno 2\] )?${NO_SUCH_FILE}| does not exist)`,
  // dash and ash
  String.raw`\d: (?:exec: )?${BARE}: not found`,
  `(?:[Cc]an't open|can't cd to) ${BARE}`,
  // Python and Node
  `(?:${NO_SUCH_FILE} or directory(?::|, \\w+)|Cannot find module) ${QUOTED}`,
].map((source) => new RegExp(source, "gm"));

/** A mount is read-only, so it would not help. */
const WAS_WRITING = /cannot (?:create|touch|remove|move)|\bmkdir\b/;
const NEVER_IN_AN_IMAGE = ["/dev", "/proc", "/sys", "/tmp"];

const NEEDS_A_POD = new RegExp(
  [
    "Service host/port is not set",
    "unable to load in-cluster configuration",
    "https://undefined:undefined",
    "KUBERNETES_SERVICE_(?:HOST|PORT)\\w*(?:: (?:unbound variable|parameter (?:null or )?not set)|'$)",
    "^(?!\\+).*/run/secrets/kubernetes\\.io/serviceaccount",
  ].join("|"),
  "m",
);
const SERVICE_NAME_IS_UNKNOWN = /(?:resolve host:|to resolve|lookup|ENOTFOUND|EAI_AGAIN) '?kubernetes\.default/;

/** Lines to add to the error of calls that failed for want of something in their Pod, or else "". */
export function cureFor(exits: Exit[], program: Program): string {
  const ended = exits.filter(({ stopped }) => !stopped);
  // module-sdk logs its errors to standard output.
  const said = ended.flatMap(({ stdout, stderr }) => [stdout.slice(-SEARCHED), stderr.slice(-SEARCHED)]).join("\n");
  return [inClusterCure(said, program), mountCure(said, program)].flatMap((cure) => (cure ? `\n${cure}` : [])).join("");
}

function inClusterCure(said: string, { inCluster }: Program): string | undefined {
  const usesName = SERVICE_NAME_IS_UNKNOWN.test(said);
  if (!inCluster && (usesName || NEEDS_A_POD.test(said))) {
    return "The hook expects to run in a Pod. Give it a service account for the rig's cluster with inCluster: true (--in-cluster).";
  }
  if (!usesName) return undefined;
  return "Only curl is told where kubernetes.default is. Let the hook use KUBERNETES_SERVICE_HOST and KUBERNETES_SERVICE_PORT.";
}

function mountCure(said: string, program: Program): string | undefined {
  const named = said
    .split("\n")
    .filter((line) => !WAS_WRITING.test(line))
    .flatMap((line) => MISSING_PATH.flatMap((pattern) => [...line.matchAll(pattern)]))
    .map(([, path = ""]) => posix.resolve(path))
    .filter((path) => mayBeInImage(path, program));
  if (named.length === 0) return undefined;
  const view = viewOf(program.mounts);
  const path = named.find((candidate) => !lookUp(localPathOf(view, candidate)) && !writesTo(candidate, program));
  if (path === undefined) return undefined;

  const mount = Object.keys(program.mounts).find((image) => isWithin(path, image));
  if (mount) return `${path} lies in one of the mounts, but ${localPathOf(view, path)} does not exist.`;
  const isFramework = path === "/shell_lib.sh" || isWithin(path, "/frameworks/shell");
  const origin = isFramework
    ? " shell-operator's image has /shell_lib.sh and /frameworks/shell: take both from its repository."
    : "";
  return `This machine has no ${path}. If the hook reads it from its image, show a local file or folder there with mounts: {${JSON.stringify(path)}: "local/path"} (--mount IMAGE=LOCAL).${origin}`;
}

/** A path in the hook's own project came from `$0`, and would be missing in the image too. */
function mayBeInImage(path: string, program: Program): boolean {
  const project = posix.dirname(program.path).split("/").slice(0, 3).join("/");
  const elsewhere = [
    ...NEVER_IN_AN_IMAGE,
    tmpdir(),
    project,
    "/var/run/secrets/kubernetes.io",
    "/run/secrets/kubernetes.io",
  ];
  return !elsewhere.some((folder) => isWithin(path, folder));
}

/** bash and Python word a failed write as they do a failed read, so only the script can tell the two apart. */
function writesTo(path: string, program: Program): boolean {
  if ((statSync(program.path, { throwIfNoEntry: false })?.size ?? Infinity) > LONGEST_SCRIPT) return false;
  const [first = "", ...rest] = readFileSync(program.path, "utf8").split(path);
  return rest.some(
    (after, index) =>
      />\s*["']?$/.test((rest[index - 1] ?? first).slice(-9)) || /^["'], *(?:mode=)?["'][wax]/.test(after),
  );
}

function isWithin(path: string, folder: string): boolean {
  return `${path}/`.startsWith(`${folder}/`);
}
