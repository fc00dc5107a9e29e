import { resolve } from "node:path";
import { refuse } from "@hookrig/core/internal";
import { isLoopback } from "../dependencies/request";
import { keepSecret } from "../process/redact";
import { type Cluster, readText } from "./cluster";
import { type Entry, KubeconfigFiles } from "./kubeconfig-files";

const OTHER_METHODS = ["exec", "auth-provider", "username", "password", "as", "as-uid", "as-groups", "as-user-extra"];

/** The current context's cluster and user. */
export function clusterOfKubeconfig(paths: string[]): Cluster {
  const files = new KubeconfigFiles(paths);
  const context = files.currentContext();
  const cluster = files.entry("cluster", text(context, "cluster") ?? "");
  const userName = text(context, "user");
  const user = userName ? files.entry("user", userName) : { ...context, fields: {} };

  refuseKeys(user, OTHER_METHODS, "Use a token, a tokenFile or a client certificate.");
  refuseKeys(cluster, ["proxy-url"], "Give a server that can be reached directly.");

  const tls = {
    ca: pem(cluster, "certificate-authority"),
    servername: text(cluster, "tls-server-name"),
    cert: pem(user, "client-certificate"),
    key: pem(user, "client-key"),
  };
  if (!tls.cert !== !tls.key) refuse(user.label, "needs both a client certificate and its key, or neither.");
  if (tls.key) keepSecret(tls.key);
  const [token, tokenFile] = [text(user, "token"), path(user, "tokenFile")];
  return { server: server(cluster, Boolean(token || tokenFile)), tls, token, tokenFile };
}

function server(cluster: Entry, sendsToken: boolean): string {
  const given = text(cluster, "server") ?? "";
  const url = /^https?:\/\//i.test(given) && URL.canParse(given) ? new URL(given) : undefined;
  if (!url || url.username || url.password) {
    refuse(cluster.label, "its server must be a URL such as https://host:6443, with no user or password in it.");
  }
  if (url.protocol === "https:") {
    refuseKeys(cluster, ["insecure-skip-tls-verify"], "The server is always verified: give its certificate-authority.");
  }
  if (sendsToken && url.protocol === "http:" && !isLoopback(url)) {
    refuse(cluster.label, "its server is plain HTTP, which would expose the token. Use https.");
  }
  return given;
}

function refuseKeys({ label, fields }: Entry, keys: string[], cure: string): void {
  const used = keys.find((key) => fields[key]);
  if (used) refuse(label, `"${used}" is not supported. ${cure}`);
}

function text({ label, fields }: Entry, key: string): string | undefined {
  const value = fields[key] ?? "";
  if (typeof value !== "string") refuse(label, `"${key}" must be a string.`);
  return value || undefined;
}

function path(entry: Entry, key: string): string | undefined {
  const given = text(entry, key);
  return given && resolve(entry.folder, given);
}

function pem(entry: Entry, key: string): string | undefined {
  const [data, file] = [text(entry, `${key}-data`), path(entry, key)];
  const found = data ? Buffer.from(data, "base64").toString() : file && readText(file);
  // Node takes an empty CA for "trust the system's".
  if (found !== undefined && !found.includes("-----BEGIN ")) refuse(entry.label, `its ${key} is not in PEM form.`);
  return found;
}
