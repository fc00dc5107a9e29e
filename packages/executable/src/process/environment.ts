import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@hookrig/manifests/internal";
import type { Scratch } from "./scratch";

/** What leads kubectl, client libraries, Helm, Terraform or Ansible to a cluster. */
const LEADS_TO_A_CLUSTER =
  /^(?:KUBECONFIG|KUBERC|KUBECACHEDIR|KUBERNETES_(?:MASTER|(?:SERVICE|PORT)(?:_.*)?)|KUBE_(?:CONFIG.*|CONTEXT|CTX.*|SERVER|HOST|TOKEN)|HELM_KUBE.*|K8S_AUTH_.*)$/;

const NAMES_A_FILE =
  /^(?:BINDING_CONTEXT|KUBERNETES_PATCH|METRICS|SETTINGS|(?:CONFIG_)?VALUES(?:_JSON_PATCH)?|(?:ADMISSION|VALIDATING|CONVERSION)_RESPONSE)_PATH$/;

const NAMES_THE_OWNER = /^(?:MODULE_NAME|APPLICATION_NAME(?:SPACE)?)$/;

/** Throws unless the `env` option may hold this variable. */
export function checkVariable(name: string, value: unknown): void {
  const refuse = (problem: string) => new InputError(`env.${name}: ${problem}`);
  if (!/^[^=\0]+$/.test(name)) throw refuse("this is no name for a variable.");
  if (typeof value !== "string" || value.includes("\0")) throw refuse("must be a string, with no NUL character.");
  if (NAMES_A_FILE.test(name)) throw refuse("the operator sets this for each run. Leave it out.");
  if (LEADS_TO_A_CLUSTER.test(name) || (name === "HOME" && existsSync(join(value, ".kube", "config")))) {
    throw refuse("it could lead the hook to a real cluster. Leave it out: the hook gets the rig's KUBECONFIG.");
  }
}

/** Our own environment, less every way to a real cluster, with the user's variables on top. */
export function hookEnvironment(
  given: Record<string, string>,
  scratch: Scratch,
  kubeconfig: string,
): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(
    ([name]) => ![LEADS_TO_A_CLUSTER, NAMES_A_FILE, NAMES_THE_OWNER].some((pattern) => pattern.test(name)),
  );
  const env: NodeJS.ProcessEnv = {
    // Without it, module-sdk logs nothing below fatal: not even a panic.
    LOG_LEVEL: "info",
    ...Object.fromEntries(inherited),
    HOME: scratch.home,
    TMPDIR: scratch.tmp,
    ...given,
    KUBECONFIG: scratch.write("home/.kube/config", kubeconfig),
  };
  // Python and curl would send even a loopback request through a proxy.
  const direct = [env.no_proxy ?? env.NO_PROXY, "127.0.0.1"].filter(Boolean).join(",");
  const hasProxy = Object.keys(env).some((name) => /^(?:https?|all)_proxy$/i.test(name));
  return hasProxy && !direct.startsWith("*,") ? { ...env, no_proxy: direct, NO_PROXY: direct } : env;
}
