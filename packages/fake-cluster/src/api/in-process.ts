import type { KubernetesClient } from "@hookrig/kube-client";
import { type ApiCall, CLIENT_USER_AGENT, createKubernetesClient, namespaceOf } from "@hookrig/kube-client/internal";
import { clone } from "@hookrig/manifests/internal";
import { andThen } from "../eventually";
import type { Server } from "../server";
import type { ResourceRequest } from "./request";
import { serve, serveWatch } from "./serve";
import { refuseOversized } from "./size";

export function requestOf({ registry }: Server, call: ApiCall): ResourceRequest {
  const resource = registry.resolve(call.apiVersion, call.kind);
  const { verb, name, subresource = "", params, patchType, body } = call;
  refuseOversized(body);
  const namespace = namespaceOf(call, resource);
  return {
    verb,
    resource,
    namespace,
    name,
    subresource,
    params,
    patchType,
    body,
    agent: CLIENT_USER_AGENT,
    warnings: [],
  };
}

/** The client with no HTTP in between. */
export function inProcessClient(server: Server): KubernetesClient {
  return createKubernetesClient({
    send: (call) => andThen(serve(server, requestOf(server, call)), ({ body }) => clone(body)),
    async watch(call, signal) {
      const watch = serveWatch(server, requestOf(server, call));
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
