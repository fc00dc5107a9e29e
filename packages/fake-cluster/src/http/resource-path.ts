import { badRequest, pathSegmentProblems } from "@hookrig/kube-client/internal";
import { methodNotAllowed, noSuchPath } from "../api/errors";
import { isSet, type ResourceRequest, type Verb } from "../api/request";
import type { Registry } from "../registry/registry";
import type { HttpRequest } from "./exchange";

/** What a method and a path below `/api/VERSION` or `/apis/GROUP/VERSION` ask for. The body is not read yet. */
export function parseResourcePath(
  registry: Registry,
  http: HttpRequest,
  apiVersion: string,
  path: string[],
): ResourceRequest {
  const isOldWatch = path[0] === "watch";
  let rest = isOldWatch ? path.slice(1) : path;
  const isOfNamespace = apiVersion === "v1" && (rest[2] === "status" || rest[2] === "finalize");
  const namespace = rest[0] === "namespaces" && rest.length > 2 && !isOfNamespace ? (rest[1] ?? "") : "";
  if (namespace !== "") rest = rest.slice(2);
  const [plural = "", name = "", subresource = "", ...beyond] = rest;
  const resource = registry.at(apiVersion, plural);
  if (!resource || (beyond.length > 0 && subresource !== "proxy")) throw noSuchPath();
  if (resource.namespaced ? namespace === "" && name !== "" : namespace !== "") throw noSuchPath();
  const [problem] = [...pathSegmentProblems(name), ...pathSegmentProblems(namespace)];
  if (problem) throw badRequest(`Name parameter invalid: ${JSON.stringify(name)}: ${problem}`);

  const params = Object.fromEntries([...http.url.searchParams].reverse());
  const verb = verbOf(http.method, name, isOldWatch || (name === "" && isSet(params.watch)));
  const spansNamespaces = resource.namespaced && namespace === "";
  if (spansNamespaces && !resource.verbs.includes("list")) throw noSuchPath();
  if (!verb) throw methodNotAllowed();
  if (spansNamespaces && verb !== "list" && verb !== "watch") throw resource.custom ? noSuchPath() : methodNotAllowed();
  const agent = (http.headers["user-agent"] ?? "").split("/")[0]?.slice(0, 128) || "unknown";
  return { verb, resource, namespace, name, subresource, params, agent, warnings: [] };
}

function verbOf(method: string, name: string, watches: boolean): Verb | undefined {
  if (method === "GET") return watches ? "watch" : name ? "get" : "list";
  if (method === "POST") return "create";
  if (method === "DELETE") return name ? "delete" : "deletecollection";
  if (name === "") return undefined;
  return method === "PUT" ? "update" : method === "PATCH" ? "patch" : undefined;
}
