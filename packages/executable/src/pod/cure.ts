import { unexpandedCure } from "../process/environment";
import type { Program } from "../process/program";
import type { Exit } from "../process/spawn";
import { mountCure } from "./mount-cure";

type Subject = Pick<Program, "path" | "env" | "mounts" | "inCluster">;

/** The end of the output holds the reason, and a search of all 16 MiB would take long. */
const SEARCHED = 16_000;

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
const FINDS_NOTHING = /not found|[Nn]o such file|ENOENT|No module named|[Cc]an(?:not|'t) (?:find|locate|load)/;

/** Lines to add to the error of calls that failed for want of something in their Pod, or else "". */
export function cureFor(exits: Exit[], program: Subject): string {
  const ended = exits.filter(({ stopped }) => !stopped);
  // module-sdk logs its errors to standard output.
  return cureForTexts(
    ended.flatMap(({ stdout, stderr }) => [stdout, stderr]),
    program,
  );
}

/** As `cureFor`, for what a hook has printed or thrown. */
export function cureForTexts(texts: string[], program: Subject): string {
  const said = texts.map((text) => text.slice(-SEARCHED)).join("\n");
  const cures = [
    inClusterCure(said, program),
    mountCure(said, program),
    FINDS_NOTHING.test(said) && unexpandedCure(program.env),
  ];
  return cures.map((cure) => (cure ? `\n${cure}` : "")).join("");
}

function inClusterCure(said: string, { inCluster }: Subject): string | undefined {
  const usesName = SERVICE_NAME_IS_UNKNOWN.test(said);
  if (!inCluster && (usesName || NEEDS_A_POD.test(said))) {
    return "The hook expects to run in a Pod. Give it a service account for the rig's cluster with inCluster: true (--in-cluster).";
  }
  if (!usesName) return undefined;
  return "Only curl is told where kubernetes.default is. Let the hook use KUBERNETES_SERVICE_HOST and KUBERNETES_SERVICE_PORT.";
}
