import { ApiError } from "@hookrig/kube-client";
import type { HttpRequest } from "../http/exchange";
import type { Server } from "../server";
import { refuseUnlessAllowed } from "./authorize";
import { about } from "./question";
import { unescaped } from "./request-question";
import { serviceAccountOf, type User, userNamed } from "./user";

const EXTRA = "impersonate-extra-";
const AUTHENTICATION = "authentication.k8s.io";

/** Whom the `Impersonate-*` headers name, if the sender may be each part of them. With no such header, the sender. */
export function impersonated(server: Server, sender: User | undefined, http: HttpRequest): User | undefined {
  const values = (header: string) => valuesOf(http, header);
  const [username = ""] = values("impersonate-user");
  const [uid = ""] = values("impersonate-uid");
  const groups = values("impersonate-group");
  const extra = new Map<string, string[]>();
  for (const header of Object.keys(http.headers).filter((name) => name.startsWith(EXTRA))) {
    const key = unescaped(header.slice(EXTRA.length));
    extra.set(key, [...(extra.get(key) ?? []), ...values(header)]);
  }
  if (username === "") {
    if (groups.length === 0 && extra.size === 0 && uid === "") return sender;
    const message = "Internal Server Error: requested a group, a uid or an extra without impersonating a user";
    throw new ApiError({ code: 500, message: `${message}. Send Impersonate-User too.` });
  }

  const ask = (group: string, resource: string, target: { name: string; subresource?: string }) =>
    refuseUnlessAllowed(server, sender, about("impersonate", group, resource, target));
  const account = serviceAccountOf(username);
  if (account) ask("", "serviceaccounts", account);
  else ask("", "users", { name: username });
  for (const name of groups) ask("", "groups", { name });
  for (const [subresource, names] of extra) {
    for (const name of names) ask(AUTHENTICATION, "userextras", { subresource, name });
  }
  if (uid !== "") ask(AUTHENTICATION, "uids", { name: uid });
  return { ...userNamed(username, groups), uid, extra: Object.fromEntries(extra) };
}

/** Node gives a header's bytes as Latin-1, where clients send UTF-8. */
function valuesOf({ headers, repeatedHeaders }: HttpRequest, name: string): string[] {
  const values = repeatedHeaders?.()[name] ?? [headers[name] ?? []].flat();
  return values.map((value) => Buffer.from(value, "latin1").toString());
}
