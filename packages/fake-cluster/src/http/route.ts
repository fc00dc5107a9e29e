import { badRequest } from "@hookrig/kube-client/internal";
import { methodNotAllowed, noSuchPath, notImplemented } from "../api/errors";
import type { ResourceRequest } from "../api/request";
import { logRefusal } from "../api/serve";
import { bodyTooLarge, MAX_BODY_SIZE } from "../api/size";
import { demand } from "../auth/gate";
import { questionOfUrl } from "../auth/request-question";
import type { User } from "../auth/user";
import { answerOpenAPI } from "../openapi/index";
import type { Server } from "../server";
import { AGGREGATED_DISCOVERY, aggregatedDiscovery, discoveryDocument } from "./discovery";
import { answerWith, failureAnswer, type HttpAnswer, type HttpRequest, jsonAnswer } from "./exchange";
import { findHandler, runHandler } from "./handlers";
import { identify } from "./identify";
import { parseResourcePath } from "./resource-path";
import { answerResource } from "./resources";

const VERSION = {
  major: "1",
  minor: "34",
  emulationMajor: "1",
  emulationMinor: "34",
  minCompatibilityMajor: "1",
  minCompatibilityMinor: "33",
  gitVersion: "v1.34.4",
  gitCommit: "",
  gitTreeState: "clean",
  buildDate: "1970-01-01T00:00:00Z",
  goVersion: "",
  compiler: "",
  platform: "linux/amd64",
};
const HEALTH = ["healthz", "livez", "readyz"];
const ELSEWHERE = ["metrics", "logs", "debug", "openid", ".well-known"];

/** Answers any request. It never rejects: what goes wrong becomes a Status. */
export async function route(server: Server, http: HttpRequest): Promise<HttpAnswer> {
  try {
    const user = identify(server, http);
    if (user) letIn(server, http, user);
    if (http.body.length > MAX_BODY_SIZE) throw bodyTooLarge();
    const handler = findHandler(server.handlers, http.url.pathname);
    if (handler) return await runHandler(handler, http);
    const request = resourceRequestOf(server, http, user);
    return request ? answerResource(server, http, request) : describeServer(server, http);
  } catch (error) {
    return failureAnswer(error);
  }
}

function letIn(server: Server, http: HttpRequest, user: User): void {
  try {
    demand(server, user, questionOfUrl(http.method, http.url));
  } catch (refusal) {
    try {
      const request = resourceRequestOf(server, http, user);
      if (request) logRefusal(server, request, refusal);
    } catch {
      // What is not served is not logged, whoever asks.
    }
    throw refusal;
  }
}

function resourceRequestOf(server: Server, http: HttpRequest, user: User | undefined): ResourceRequest | undefined {
  const segments = segmentsOf(http.url.pathname);
  const versionEnd = { api: 2, apis: 3 }[segments[0] as "api" | "apis"];
  if (typeof versionEnd !== "number" || segments.length <= versionEnd) return undefined;
  const apiVersion = segments.slice(1, versionEnd).join("/");
  return Object.assign(parseResourcePath(server.registry, http, apiVersion, segments.slice(versionEnd)), { user });
}

function segmentsOf(path: string): string[] {
  try {
    return path.split("/").filter(Boolean).map(decodeURIComponent);
  } catch {
    throw badRequest("the path holds a malformed percent escape");
  }
}

function describeServer({ registry }: Server, { method, url, headers }: HttpRequest): HttpAnswer {
  const segments = segmentsOf(url.pathname);
  const [root = ""] = segments;
  const { accept = "" } = headers;
  if (ELSEWHERE.includes(root)) throw notImplemented(url.pathname);
  let answer: HttpAnswer | undefined;
  if (root === "")
    answer = jsonAnswer(200, {
      paths: ["api", "apis", ...HEALTH, "openapi/v2", "openapi/v3", "version"].map((path) => `/${path}`),
    });
  else if (HEALTH.includes(root)) answer = answerWith(200, "text/plain; charset=utf-8", "ok");
  else if (root === "version" && segments.length === 1) answer = jsonAnswer(200, VERSION);
  else if (root === "openapi") {
    const document = answerOpenAPI(`/${segments.join("/")}`, accept, registry.served);
    answer = document && answerWith(200, document.contentType, document.body);
  } else if (root === "api" || root === "apis") {
    const aggregates = segments.length === 1 && accept.split(",").some(asksForAggregated);
    const document = aggregates
      ? aggregatedDiscovery(registry.served, root === "api")
      : discoveryDocument(registry.served, segments, url.host);
    answer = document && jsonAnswer(200, document, aggregates ? AGGREGATED_DISCOVERY : undefined);
  }
  if (!answer) throw noSuchPath();
  if (method !== "GET" && method !== "HEAD") throw methodNotAllowed();
  return answer;
}

function asksForAggregated(choice: string): boolean {
  const parts = choice.split(";").map((part) => part.trim());
  return AGGREGATED_DISCOVERY.split(";").every((part) => parts.includes(part));
}
