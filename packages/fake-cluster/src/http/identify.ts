import { bearerOf, impersonated } from "../auth/index";
import { bearerToken, looksIssued } from "../auth/token-header";
import type { User } from "../auth/user";
import type { Server } from "../server";
import type { HttpRequest } from "./exchange";

/** Whom a request acts as. Undefined is the administrator. Throws if it cannot be who it claims to be. */
export function identify(server: Server, http: HttpRequest): User | undefined {
  const token = bearerToken(http.headers.authorization);
  const sender = looksIssued(token) ? bearerOf(server, token) : http.user;
  const impersonates = Object.keys(http.headers).some((name) => name.startsWith("impersonate-"));
  return impersonates ? impersonated(server, sender, http) : sender;
}
