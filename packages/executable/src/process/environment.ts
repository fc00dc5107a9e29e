import { existsSync } from "node:fs";
import { join } from "node:path";
import { leadsToACluster } from "@hookrig/kube-client/internal";
import { InputError } from "@hookrig/manifests/internal";
import { SERVICE_NAMES, serviceVariables } from "../pod/service-account";
import { MARK_VARIABLE } from "./family";
import type { ClusterAccess } from "./no-cluster";
import type { Scratch } from "./scratch";

const NAMES_A_FILE =
  /^(?:BINDING_CONTEXT|KUBERNETES_PATCH|METRICS|SETTINGS|(?:CONFIG_)?VALUES(?:_JSON_PATCH)?|(?:ADMISSION|VALIDATING|CONVERSION)_RESPONSE)_PATH$/;

const NAMES_THE_OWNER = /^(?:MODULE_NAME|APPLICATION_NAME(?:SPACE)?)$/;

/** Throws unless the `env` option may hold this variable. */
export function checkVariable(name: string, value: unknown): void {
  const refuse = (problem: string) => new InputError(`env.${name}: ${problem}`);
  if (!/^[^=\0]+$/.test(name)) throw refuse("this is no name for a variable.");
  if (typeof value !== "string" || value.includes("\0")) throw refuse("must be a string, with no NUL character.");
  if (NAMES_A_FILE.test(name)) throw refuse("the operator sets this for each run. Leave it out.");
  if (name === MARK_VARIABLE) throw refuse("hookrig sets this, to find the hook's processes. Leave it out.");
  if (name.startsWith("KUBERNETES_SERVICE_")) {
    throw refuse("it could lead the hook to a real cluster. Leave it out: the option inCluster sets it for the rig's.");
  }
  if (leadsToACluster(name) || (name === "HOME" && existsSync(join(value, ".kube", "config")))) {
    throw refuse("it could lead the hook to a real cluster. Leave it out: the hook gets the rig's KUBECONFIG.");
  }
}

/** It is no error by itself, since the other folders of such a list work. */
export function unexpandedCure(given: Record<string, string>): string | undefined {
  for (const [name, value] of Object.entries(given)) {
    const [written, variable] = (/(?:PATH|LIB)$/.test(name) && /\$\{?([A-Za-z_]\w*)\}?/.exec(value)) || [];
    if (!written) continue;
    return `env.${name} holds ${written}, which is not expanded here. In a test file, write "version: 2". For loadExecutable, give absolute folders, and process.env.${variable} in place of ${written}.`;
  }
  return undefined;
}

/** Our own environment, less every way to a real cluster, with the user's variables on top. */
export function hookEnvironment(
  given: Record<string, string>,
  scratch: Scratch,
  { kubeconfig, pod }: ClusterAccess,
): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !leadsToACluster(name) && !NAMES_A_FILE.test(name) && !NAMES_THE_OWNER.test(name),
  );
  const env: NodeJS.ProcessEnv = {
    // Without it, module-sdk logs nothing below fatal: not even a panic.
    LOG_LEVEL: "info",
    ...Object.fromEntries(inherited),
    HOME: scratch.home,
    TMPDIR: scratch.tmp,
    ...given,
    KUBECONFIG: scratch.write("home/.kube/config", kubeconfig),
    ...(pod && { ...serviceVariables(pod), CURL_HOME: scratch.home }),
    [MARK_VARIABLE]: scratch.family.mark,
  };
  // Python and curl would send even a loopback request through a proxy.
  const direct = [env.no_proxy ?? env.NO_PROXY, "127.0.0.1", ...(pod ? SERVICE_NAMES : [])].filter(Boolean).join(",");
  const hasProxy = Object.keys(env).some((name) => /^(?:https?|all)_proxy$/i.test(name));
  return hasProxy && !direct.startsWith("*,") ? { ...env, no_proxy: direct, NO_PROXY: direct } : env;
}
