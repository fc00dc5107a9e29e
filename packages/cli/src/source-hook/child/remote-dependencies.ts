import { setImmediate as nextTurn } from "node:timers/promises";
import type { Clock, DependencyContainer, KubernetesClient, WatchQuery } from "@hookrig/core";
import { unsetHTTPClient, unsetRegistryClient } from "@hookrig/core/internal";
import { createKubernetesClient } from "@hookrig/kube-client/internal";
import type { ClientMethod } from "../messages";
import type { Link } from "./link";

const cure = (setter: string) =>
  `Give one with dependencyContainer().${setter}(…) before the run. That takes a rig: the command has none to give.`;

/** A hook's `dc`, which the rig in the command's process answers. */
export function remoteDependencies(link: Link, clock: Clock): DependencyContainer {
  const client = remoteClient(link);
  const http = later(unsetHTTPClient(cure("setHTTPClient")));
  return {
    getK8sClient: () => client,
    getClientConfig: () => link.ask({ ask: "kubeconfig" }),
    getClock: () => clock,
    getHTTPClient: () => http,
    getRegistryClient(repo) {
      const { image, digest, listTags } = unsetRegistryClient(repo, cure("setRegistryClient"));
      return { image: later(image), digest: later(digest), listTags: later(listTags) };
    },
  };
}

function later<Args extends unknown[], T>(call: (...args: Args) => Promise<T>): (...args: Args) => Promise<T> {
  return async (...args) => {
    await nextTurn();
    return call(...args);
  };
}

/** The real client checks the arguments here, where they are still what the hook gave. Then they go on as JSON. */
function remoteClient(link: Link): KubernetesClient {
  let watches = 0;
  const clientFor = (method: ClientMethod | "watch", args: unknown[]) =>
    createKubernetesClient({
      send: () => link.ask({ ask: "client", method: method as ClientMethod, args: JSON.stringify(args) }),
      async watch(_call, signal) {
        const watch = ++watches;
        const query = JSON.stringify({ ...(args[0] as WatchQuery), signal: undefined });
        if (signal.aborted) return { next: async () => ({ done: true, value: undefined }) };
        signal.addEventListener("abort", () => void link.ask({ ask: "unwatch", watch }));
        await link.ask({ ask: "watch", watch, query });
        return { next: () => link.ask({ ask: "event", watch }) };
      },
    });
  const relayed =
    (method: ClientMethod | "watch") =>
    (...args: unknown[]) =>
      Reflect.apply(clientFor(method, args)[method], undefined, args);
  return {
    get: relayed("get"),
    list: relayed("list"),
    create: relayed("create"),
    update: relayed("update"),
    apply: relayed("apply"),
    patch: relayed("patch"),
    delete: relayed("delete"),
    watch: relayed("watch"),
  };
}
