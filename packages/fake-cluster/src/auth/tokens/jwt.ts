import { TOKEN_HEADER } from "../token-header";

/** The issuer, and the audience that the API server takes: kubeadm's. */
export const API_AUDIENCE = "https://kubernetes.default.svc.cluster.local";

export interface Reference {
  name: string;
  uid?: string | undefined;
}

export type Bindings = Partial<Record<"pod" | "secret" | "node", Reference>>;

/** Times are in seconds. */
export interface Claims {
  aud: string[];
  exp: number;
  iat: number;
  iss: string;
  jti: string;
  "kubernetes.io": Bindings & { namespace: string; serviceaccount: Reference; warnafter?: number };
  nbf: number;
  sub: string;
}

export function writeToken(claims: Claims): string {
  const signed = `${TOKEN_HEADER}.${Buffer.from(JSON.stringify(claims)).toString("base64url")}`;
  return `${signed}.${seal(signed)}`;
}

/** Undefined if the token is not as it was written. */
export function readToken(token: string): Claims | undefined {
  const signed = token.slice(0, token.lastIndexOf("."));
  if (token !== `${signed}.${seal(signed)}`) return undefined;
  return JSON.parse(Buffer.from(signed.slice(TOKEN_HEADER.length + 1), "base64url").toString());
}

/** A digest of a signature's size. With no key to make, a token costs nothing and is the same in every run. */
function seal(signed: string): string {
  const hash = process.getBuiltinModule("node:crypto").createHash("shake256", { outputLength: 256 });
  return hash.update(signed).digest("base64url");
}
