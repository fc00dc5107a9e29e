import { InputError, isObject, type Mounts, readMounts, refuseUnknownKeys } from "@hookrig/manifests/internal";
import { refuseMountOverServiceAccount } from "./pod/service-account";
import { checkVariable } from "./process/environment";

export interface ExecutableOptions {
  /** Picks one hook of a batch, by name or number. */
  hook?: string | number;
  /** Added to the environment that the hook inherits. */
  env?: Record<string, string>;
  /** The longest that one call of the file may take; 60,000 if absent. */
  timeoutMs?: number;
  /** Shows local files and folders, read-only, at paths of the hook's image: `{"/shell_lib.sh": "vendor/shell_lib.sh"}`. */
  mounts?: Record<string, string | URL>;
  /** Gives the hook a Pod's service account files and `KUBERNETES_SERVICE_*` variables, for the rig's cluster. */
  inCluster?: boolean;
}

export interface CallOptions extends Required<Omit<ExecutableOptions, "hook">> {
  mounts: Mounts;
}

const DEFAULT_TIMEOUT_MS = 60_000;
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Checks the options, of which `keys` are allowed, and fills in the defaults. */
export function readOptions(options: ExecutableOptions, keys: (keyof ExecutableOptions)[], call: string): CallOptions {
  if (!isObject(options as unknown)) throw new InputError(`${call}: the options must be an object, such as {env}.`);
  refuseUnknownKeys(options, keys, `${call} options`);
  const { hook = 0, env = {}, timeoutMs = DEFAULT_TIMEOUT_MS, mounts = {}, inCluster = false } = options;
  if (typeof hook !== "string" && typeof hook !== "number") {
    throw new InputError(`${call}: hook must be a name or a number.`);
  }
  if (typeof timeoutMs !== "number" || !(timeoutMs > 0 && timeoutMs <= LONGEST_TIMER_MS)) {
    throw new InputError(`${call}: timeoutMs must be a number above 0 and up to ${LONGEST_TIMER_MS}.`);
  }
  if (!isObject(env as unknown)) throw new InputError(`${call}: env must be an object of strings.`);
  for (const [name, value] of Object.entries(env)) checkVariable(name, value);
  if (typeof inCluster !== "boolean") throw new InputError(`${call}: inCluster must be true or false.`);
  const checked = readMounts(mounts, call);
  if (inCluster) refuseMountOverServiceAccount(checked);
  return { env: { ...env }, timeoutMs, mounts: checked, inCluster };
}
