import { lstatSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runInThisContext } from "node:vm";
import { leadsToACluster } from "@hookrig/kube-client/internal";

// An empty kubeconfig would not do: kubectl then tries localhost:8080. With this one it fails, and prints the name.
const KUBECONFIG = `apiVersion: v1
kind: Config
current-context: "none, since hookrig hides your clusters: use the kubeconfig of dc.getClientConfig()"
clusters: []
contexts: []
users: []
`;

/** Replaces the variables and the home folder that lead to the user's clusters. */
export function hideClusters(): void {
  const home = emptyHome();
  const kubeconfig = join(home, ".kube", "config");
  // Other workers read the file meanwhile.
  const draft = `${kubeconfig}.${process.getBuiltinModule("node:crypto").randomUUID()}`;
  writeFileSync(draft, KUBECONFIG);
  renameSync(draft, kubeconfig);

  // Jest gives a test a copy of the environment, while child processes get the real one.
  for (const env of [process.env, runInThisContext("process.env") as NodeJS.ProcessEnv]) {
    for (const name of Object.keys(env)) if (leadsToACluster(name)) delete env[name];
    Object.assign(env, { HOME: home, KUBECONFIG: kubeconfig });
  }
}

/** One for each user, since a runner ends its workers with no chance to clean up. */
function emptyHome(): string {
  const user = process.getuid?.();
  const home = join(tmpdir(), `hookrig-home-${user ?? "user"}`);
  mkdirSync(home, { recursive: true, mode: 0o700 });
  if (user !== undefined && lstatSync(home).uid !== user)
    throw new Error(`hookrig cannot use ${home} as the tests' home, since another user owns it. Set TMPDIR.`);
  mkdirSync(join(home, ".kube"), { recursive: true });
  return home;
}
