import { ApiError } from "@hookrig/kube-client";
import type { JsonObject } from "@hookrig/manifests";
import { stringifyYaml } from "@hookrig/manifests/internal";
import type { ResourceRequest } from "../api/request";
import { serve, serveWatch } from "../api/serve";
import { withNamespaceLag } from "../collectors/namespace-lag";
import { andThen, type Eventually, isPromise } from "../eventually";
import type { Server } from "../server";
import { renderView, requestedView } from "../tables/index";
import { readBody } from "./body";
import { answerWith, failureAnswer, type HttpAnswer, type HttpRequest, jsonAnswer } from "./exchange";
import { warningHeaders } from "./warnings";

/** Serves a request for a resource, in the form that its Accept header asks for. */
export function answerResource(server: Server, http: HttpRequest, request: ResourceRequest): Eventually<HttpAnswer> {
  let answer: Eventually<HttpAnswer>;
  try {
    answer = answerAsAccepted(server, http, request);
    if (isPromise(answer)) answer = answer.catch(failureAnswer);
  } catch (error) {
    answer = failureAnswer(error);
  }
  return andThen(answer, (given) => withWarnings(given, request.warnings));
}

function answerAsAccepted(server: Server, http: HttpRequest, request: ResourceRequest): Eventually<HttpAnswer> {
  const format = formatOf(http.headers.accept, request);
  const show = presenter(server, http, request);
  Object.assign(request, readBody(http, request));
  if (request.verb === "watch") return answerWatch(server, http, request, show);
  return andThen(serve(server, request), ({ code, body }) =>
    format === "yaml" ? answerWith(code, "application/yaml", stringifyYaml(show(body))) : jsonAnswer(code, show(body)),
  );
}

function withWarnings(answer: HttpAnswer, warnings: readonly string[]): HttpAnswer {
  if (warnings.length > 0) for (const header of warningHeaders(warnings)) answer.headers.push(["warning", header]);
  return answer;
}

function answerWatch(
  server: Server,
  http: HttpRequest,
  request: ResourceRequest,
  show: (body: object) => object,
): HttpAnswer {
  const watch = serveWatch(server, request);
  const nextEvent = http.isRemote ? withNamespaceLag(server, watch) : () => watch.next();
  return answerWith(200, "application/json", {
    async next() {
      const event = await nextEvent();
      return event && `${JSON.stringify({ type: event.type, object: show(event.object) })}\n`;
    },
    cancel: () => watch.cancel(),
  });
}

function presenter(server: Server, http: HttpRequest, { verb, resource, subresource, params }: ResourceRequest) {
  const view = requestedView(http.headers.accept);
  const isList = verb === "list" || verb === "deletecollection";
  let shown = 0;
  return (body: object): object => {
    const json = body as JsonObject;
    if (json.kind === "Status" && json.apiVersion === "v1") return body;
    if (!view)
      return isList && resource.builtIn && resource.group !== "apiextensions.k8s.io" ? withBareItems(json) : body;
    const { group, kind, custom } =
      subresource === "scale" ? { group: "autoscaling", kind: "Scale", custom: undefined } : resource;
    const { includeObject } = params;
    const now = server.settings.clock.now();
    return renderView(isList ? withoutEmptyToken(json) : json, isList, view, {
      group,
      kind,
      custom,
      includeObject,
      noHeaders: shown++ > 0,
      now,
    });
  };
}

/** A view is a Go struct, which omits it. */
function withoutEmptyToken(list: JsonObject): JsonObject {
  const { continue: token, ...metadata } = list.metadata as JsonObject;
  return token === "" ? { ...list, metadata } : list;
}

/** The items of a built-in list do not repeat their kind. */
function withBareItems(list: JsonObject): JsonObject {
  return { ...list, items: (list.items as JsonObject[]).map(({ apiVersion: _, kind: __, ...item }) => item) };
}

function formatOf(accept: string | undefined, { verb }: ResourceRequest): "json" | "yaml" {
  for (const choice of (accept || "*/*").split(",")) {
    const mediaType = choice.split(";")[0]?.trim() ?? "";
    if (["application/json", "application/*", "*/*"].includes(mediaType)) return "json";
    if (mediaType === "application/yaml" && verb !== "watch") return "yaml";
  }
  const message = "only the following media types are accepted: application/json, application/yaml";
  throw new ApiError({ code: 406, reason: "NotAcceptable", message });
}
