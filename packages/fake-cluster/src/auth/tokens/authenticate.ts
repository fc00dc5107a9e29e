import { ApiError } from "@hookrig/kube-client";
import type { KubeObject } from "@hookrig/manifests";
import { quote } from "@hookrig/manifests/internal";
import type { Server } from "../../server";
import { quoteList } from "../rules";
import { type User, userNamed } from "../user";
import { API_AUDIENCE, type Claims, readToken } from "./jwt";

/** What the server allows for clocks that differ, and how long a token outlives the deletion time of its objects. */
const LEEWAY_SECONDS = 60;

export type Verdict = { user: User; audiences: string[] } | { error: string };

/** For a request that carries one of our tokens. */
export function bearerOf(server: Server, token: string): User {
  const verdict = judgeToken(server, token, [API_AUDIENCE]);
  if ("user" in verdict) return verdict.user;
  throw new ApiError({ code: 401, reason: "Unauthorized", message: "Unauthorized" });
}

export function judgeToken(server: Server, token: string, wanted: readonly string[]): Verdict {
  const claims = readToken(token);
  if (!claims) return { error: "go-jose/go-jose: error in cryptographic primitive" };
  const audiences = wanted.filter((audience) => claims.aud.includes(audience));
  if (audiences.length === 0) {
    return {
      error: `token audiences ${quoteList(claims.aud)} is invalid for the target audiences ${quoteList(wanted)}`,
    };
  }
  const now = server.settings.clock.now().getTime() / 1000;
  // No leeway here: a test that moves the clock past a token's end means it to be over.
  if (now >= claims.exp) return { error: "service account token has expired" };
  if (now + LEEWAY_SECONDS < claims.nbf) return { error: "service account token is not valid yet" };
  const error = whyRevoked(server, claims, now);
  return error ? { error } : { user: userOfClaims(claims), audiences };
}

function whyRevoked({ store }: Server, claims: Claims, now: number): string | undefined {
  const { namespace, serviceaccount, pod, secret, node } = claims["kubernetes.io"];
  const isLongDeleted = ({ metadata }: KubeObject) =>
    Date.parse(metadata.deletionTimestamp ?? "") / 1000 < now - LEEWAY_SECONDS;
  const account = store.get("ServiceAccount", namespace, serviceaccount.name);
  if (!account) return `serviceaccounts ${quote(serviceaccount.name)} not found`;
  if (account.metadata.uid !== serviceaccount.uid) {
    return `service account UID (${account.metadata.uid}) does not match claim (${serviceaccount.uid})`;
  }
  if (isLongDeleted(account)) return `service account ${namespace}/${serviceaccount.name} has been deleted`;

  // Beside a Pod, its Node is only named.
  const [kind, claimed] = pod ? ["Pod", pod] : secret ? ["Secret", secret] : ["Node", node];
  if (!claimed) return undefined;
  const bound = store.get(kind, kind === "Node" ? "" : namespace, claimed.name);
  if (bound && bound.metadata.uid !== claimed.uid) {
    const noun = kind.toLowerCase();
    return `${noun} UID (${bound.metadata.uid}) does not match service account ${noun} ref claim (${claimed.uid})`;
  }
  return !bound || isLongDeleted(bound) ? "service account token has been invalidated" : undefined;
}

function userOfClaims({ sub, jti, "kubernetes.io": { serviceaccount, pod, node } }: Claims): User {
  const facts = {
    "credential-id": `JTI=${jti}`,
    "node-name": node?.name,
    "node-uid": node?.uid,
    "pod-name": pod?.name,
    "pod-uid": pod?.uid,
  };
  const extra = Object.entries(facts).flatMap(([key, fact]) =>
    fact ? [[`authentication.kubernetes.io/${key}`, [fact]]] : [],
  );
  return { ...userNamed(sub), uid: serviceaccount.uid, extra: Object.fromEntries(extra) };
}
