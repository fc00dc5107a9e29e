import type { JsonObject, RegistryOptions } from "@hookrig/core";
import { refuse } from "@hookrig/core/internal";
import { isObject, refuseUnknownKeys } from "@hookrig/manifests/internal";
import { keepSecret } from "../process/redact";
import { apiHost, type Repository } from "./repository";

const SUBJECT = "getRegistryClient: auth";

/** The value of a Basic `Authorization` header; undefined for anonymous access. */
export function basicAuthorization(auth: RegistryOptions["auth"], repository: Repository): string | undefined {
  if (auth === undefined) return undefined;
  if (!isObject(auth as unknown)) refuse(SUBJECT, "must be {username, password} or {dockerConfig}.");
  refuseUnknownKeys(auth, "dockerConfig" in auth ? ["dockerConfig"] : ["username", "password"], SUBJECT);
  return "dockerConfig" in auth ? fromDockerConfig(auth.dockerConfig, repository) : basic(auth.username, auth.password);
}

function basic(username: unknown, password: unknown): string {
  if (typeof username !== "string" || typeof password !== "string") {
    refuse(SUBJECT, "the username and the password must both be strings.");
  }
  return `Basic ${keepSecret(Buffer.from(`${username}:${keepSecret(password)}`).toString("base64"))}`;
}

function fromDockerConfig(text: string, { host, path }: Repository): string | undefined {
  // A key may be a URL, or have a path that narrows it. The narrowest wins.
  const [match] = Object.entries(authsOf(text))
    .map(([key, entry]) => ({ scope: scopeOf(key), entry }))
    .filter(({ scope }) => `${host}/${path}/`.startsWith(scope))
    .sort((a, b) => b.scope.length - a.scope.length);
  if (!isObject(match?.entry)) refuse(SUBJECT, `the dockerConfig has no entry for ${host} under "auths".`);
  const { auth, username, password, identitytoken, registrytoken } = match.entry;
  if (identitytoken || registrytoken) {
    refuse(
      SUBJECT,
      `the dockerConfig has a token for ${host}, which is not supported. Give a user name and a password.`,
    );
  }
  if (typeof auth !== "string" || auth === "") return username || password ? basic(username, password) : undefined;
  const [user, ...rest] = Buffer.from(auth, "base64").toString().split(":");
  return basic(user, rest.join(":"));
}

function scopeOf(key: string): string {
  const [host = "", ...path] = key
    .replace(/^https?:\/\//, "")
    .replace(/(\/v[12])?\/?$/, "")
    .split("/");
  return `${[apiHost(host.toLowerCase()), ...path].join("/")}/`;
}

// Deckhouse keeps the text in base64.
function authsOf(text: string): JsonObject {
  try {
    const { auths } = JSON.parse(text.includes("{") ? text : Buffer.from(text, "base64").toString());
    return isObject(auths) ? auths : {};
  } catch {
    // The parser's message would quote the text.
    return refuse(SUBJECT, "the dockerConfig must be the text of a config.json, plain or in base64.");
  }
}
