import { readFileBytes } from "@hookrig/manifests/internal";
import { keepSecret } from "../process/redact";

/** Where the API server is, and who the hook is there. Certificates and the key are PEM text. */
export interface Cluster {
  server: string;
  tls: { ca?: string; cert?: string; key?: string; servername?: string };
  token?: string;
  /** Wins over `token`. */
  tokenFile?: string;
}

export function readText(path: string): string {
  return Buffer.from(readFileBytes(path)).toString();
}

/** The file is read each time, since the kubelet replaces the token in it. */
export function currentToken({ token, tokenFile }: Cluster): string | undefined {
  const current = tokenFile ? readText(tokenFile) : token;
  return current && keepSecret(current.trim());
}
