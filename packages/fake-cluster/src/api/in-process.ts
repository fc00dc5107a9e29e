import type { KubernetesClient } from "@hookrig/kube-client";
import { type ApiCall, CLIENT_USER_AGENT, createKubernetesClient, namespaceOf } from "@hookrig/kube-client/internal";
import { clone } from "@hookrig/manifests/internal";
import { demand } from "../auth/gate";
import { questionOf } from "../auth/request-question";
import type { User } from "../auth/user";
import { andThen } from "../eventually";
import type { Server } from "../server";
import type { ResourceRequest } from "./request";
import { logRefusal, serve, serveWatch } from "./serve";
import { refuseOversized } from "./size";

/** Throws if the user may not make it. */
export function requestOf(server: Server, call: ApiCall, user?: User): ResourceRequest {
  const resource = server.registry.resolve(call.apiVersion, call.kind);
  const { verb, name, subresource = "", params, patchType, body } = call;
  const namespace = namespaceOf(call, resource);
  const request: ResourceRequest = {
    verb,
    resource,
    namespace,
    name,
    subresource,
    params,
    patchType,
    body,
    agent: CLIENT_USER_AGENT,
    user,
    warnings: [],
  };
  if (user) {
    try {
      demand(server, user, questionOf(request));
    } catch (error) {
      logRefusal(server, request, error);
      throw error;
    }
  }
  refuseOversized(body);
  return request;
}

/** The client with no HTTP in between. */
export function inProcessClient(server: Server, userNow: () => User | undefined): KubernetesClient {
  return createKubernetesClient({
    send: (call) => andThen(serve(server, requestOf(server, call, userNow())), ({ body }) => clone(body)),
    async watch(call, signal) {
      const watch = serveWatch(server, requestOf(server, call, userNow()));
      if (signal.aborted) watch.cancel();
      signal.addEventListener("abort", () => watch.cancel());
      return {
        async next() {
          const event = await watch.next();
          return event ? { done: false, value: clone(event) } : { done: true, value: undefined };
        },
      };
    },
  });
}
