import { isApiError } from "@hookrig/kube-client";
import { labelMatcher, parseFieldSelector, pathSegmentProblems } from "@hookrig/kube-client/internal";
import { isSet, type ResourceRequest } from "../api/request";
import { NAMESPACES } from "../registry/resource";
import type { Question, ResourceQuestion } from "./question";

type Target = Pick<ResourceRequest, "verb" | "resource" | "namespace" | "name" | "subresource" | "params">;

/** For a request that did not come by a URL. */
export function questionOf({ verb, resource, namespace, name, subresource, params }: Target): ResourceQuestion {
  const isOfMany = name === "" && (verb === "list" || verb === "watch");
  return {
    verb,
    group: resource.group,
    resource: resource.plural,
    subresource,
    namespace: resource.table === NAMESPACES ? name : namespace,
    name: isOfMany ? selectedName((key) => params[key]) : name,
  };
}

/** The one name that a list or a watch is confined to, if any. Rules with `resourceNames` go by it. */
function selectedName(param: (key: string) => string | undefined): string {
  const fieldSelector = param("fieldSelector");
  if (!fieldSelector) return "";
  // Any malformed option makes the server read none.
  if (["limit", "timeoutSeconds"].some((key) => !/^[-+]?\d+$/.test(param(key) ?? "0"))) return "";
  try {
    labelMatcher(param("labelSelector") ?? "");
    const terms = parseFieldSelector(fieldSelector).filter(({ field, equal }) => equal && field === "metadata.name");
    // The server sorts the terms, and takes the first.
    const [name = ""] = terms.map(({ value }) => value).sort();
    return pathSegmentProblems(name).length === 0 ? name : "";
  } catch (error) {
    if (isApiError(error)) return "";
    throw error;
  }
}

const VERB_OF_METHOD: Record<string, string> = {
  POST: "create",
  GET: "get",
  HEAD: "get",
  PUT: "update",
  PATCH: "patch",
  DELETE: "delete",
};

/** Goes by the URL alone, as the server does: what is not served is forbidden before it is not found. */
export function questionOfUrl(method: string, url: URL): Question {
  const path = unescaped(url.pathname);
  const [root, ...below] = path.split("/").filter(Boolean);
  const group = root === "apis" ? (below.shift() ?? "") : "";
  let parts = below.slice(1);
  if ((root !== "api" && root !== "apis") || parts.length === 0) return { verb: method.toLowerCase(), path };

  const hasVerbInPath = parts.length > 1 && (parts[0] === "watch" || parts[0] === "proxy");
  let verb = (hasVerbInPath ? parts.shift() : VERB_OF_METHOD[method]) ?? "";
  const namespace = parts[0] === "namespaces" ? (parts[1] ?? "") : "";
  if (namespace !== "" && parts.length > 2 && parts[2] !== "status" && parts[2] !== "finalize") parts = parts.slice(2);
  let [resource = "", name = "", subresource = ""] = parts;
  if (name === "" && verb === "get") {
    const param = (key: string) => url.searchParams.get(key) ?? undefined;
    verb = isSet(param("watch")) ? "watch" : "list";
    name = selectedName(param);
  }
  if (name === "" && verb === "delete") verb = "deletecollection";
  return { verb, group, resource, subresource: verb === "proxy" ? "" : subresource, namespace, name };
}

/** A malformed text stays as it is. */
export function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
