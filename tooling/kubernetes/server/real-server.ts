import { generateKeyPairSync, randomBytes } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { stringify } from "yaml";
import type { Build } from "./build";
import { freePorts, LOOPBACK } from "./ports";
import { Processes } from "./processes";

export interface RealServer {
  /** Plain HTTP, as an administrator. */
  url: string;
  kubeconfig: string;
  /** Holds the logs and all state. */
  folder: string;
  /** Aborts when the user stops the command, or a part of the server ends. */
  signal: AbortSignal;
}

const START_TIMEOUT_MS = 180_000;

/** The fake has none of these, and the recordings were made without them. */
const PLUGINS_OFF = [
  "ServiceAccount",
  "Priority",
  "DefaultTolerationSeconds",
  "TaintNodesByCondition",
  "StorageObjectInUseProtection",
];

/** Runs etcd, kube-apiserver and the two collectors, empty and on loopback, for as long as `use` takes. */
export async function withRealServer<Result>(
  build: Build,
  options: { port?: number; signal: AbortSignal },
  use: (server: RealServer) => Promise<Result>,
): Promise<Result> {
  const ports = await freePorts({ plain: options.port ?? 0, secure: 0, etcd: 0, peer: 0 });
  const folder = mkdtempSync(join(tmpdir(), "hookrig-kubernetes-"));
  const processes = new Processes(folder);
  const signal = AbortSignal.any([options.signal, processes.failed]);
  const start = (name: string, flags: Record<string, string | number | boolean>) =>
    processes.start(
      join(build.folder, name),
      Object.entries(flags).map(([flag, value]) => `--${flag}=${value}`),
    );
  const plain = (port: number) => `http://${LOOPBACK}:${port}`;
  const url = plain(ports.plain);
  try {
    const kubeconfig = writeCredentials(folder, `https://${LOOPBACK}:${ports.secure}`);
    start("etcd", {
      "data-dir": "etcd",
      "unsafe-no-fsync": true,
      "listen-client-urls": plain(ports.etcd),
      "advertise-client-urls": plain(ports.etcd),
      "listen-peer-urls": plain(ports.peer),
      "initial-advertise-peer-urls": plain(ports.peer),
      "initial-cluster": `default=${plain(ports.peer)}`,
    });
    start("apiserver", {
      "etcd-servers": plain(ports.etcd),
      "cert-dir": "certs",
      "bind-address": LOOPBACK,
      "advertise-address": LOOPBACK,
      "secure-port": ports.secure,
      "endpoint-reconciler-type": "none",
      "service-cluster-ip-range": "10.96.0.0/16",
      "token-auth-file": "tokens.csv",
      "authorization-mode": "RBAC",
      "allow-privileged": true,
      "service-account-key-file": "service-account.key",
      "service-account-signing-key-file": "service-account.key",
      "service-account-issuer": `https://${LOOPBACK}`,
      "disable-admission-plugins": PLUGINS_OFF.join(","),
    });
    start("proxy", { kubeconfig, port: ports.plain });
    if (!(await becomesReady(url, signal))) throw processes.problemWith("apiserver", "did not get ready in time");
    start("controller-manager", {
      kubeconfig,
      "secure-port": 0,
      "leader-elect": false,
      controllers: "garbagecollector,namespace",
      "kube-api-qps": 500,
      "kube-api-burst": 1000,
    });
    return await use({ url, kubeconfig, folder, signal });
  } catch (error) {
    throw signal.aborted ? signal.reason : error;
  } finally {
    await processes.stop();
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Gives the path of the administrator's kubeconfig. */
function writeCredentials(folder: string, server: string): string {
  const write = (name: string, content: string | Buffer) => writeFileSync(join(folder, name), content, { mode: 0o600 });
  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const token = randomBytes(16).toString("hex");
  write("service-account.key", privateKey.export({ type: "pkcs1", format: "pem" }));
  write("tokens.csv", `${token},admin,1,system:masters\n`);
  write(
    "kubeconfig",
    stringify({
      apiVersion: "v1",
      kind: "Config",
      clusters: [{ name: "real", cluster: { server, "insecure-skip-tls-verify": true } }],
      users: [{ name: "admin", user: { token } }],
      contexts: [{ name: "real", context: { cluster: "real", user: "admin" } }],
      "current-context": "real",
    }),
  );
  return join(folder, "kubeconfig");
}

async function becomesReady(url: string, signal: AbortSignal): Promise<boolean> {
  const answers = (path: string) =>
    fetch(url + path, { signal: AbortSignal.any([signal, AbortSignal.timeout(5000)]) }).then(
      (response) => response.text().then(() => response.ok),
      () => false,
    );
  for (const deadline = Date.now() + START_TIMEOUT_MS; Date.now() < deadline; await sleep(200, null, { signal })) {
    // The default namespace is made by a controller that readiness does not wait for.
    if ((await answers("/readyz")) && (await answers("/api/v1/namespaces/default"))) return true;
  }
  return false;
}
