import type { KubeObject } from "@hookrig/manifests";
import { afterRealTime } from "@hookrig/manifests/internal";
import { NAMESPACES } from "../registry/resource";
import type { Server } from "../server";
import type { Event, Watch } from "../watch/watch";

type NextEvent = () => Promise<Event | undefined>;

/** On a quiet real server a Namespace went 22 to 99 ms after its object. A test's machine is seldom quiet. */
const LAG_MS = 250;
/** Sent is not read: the system buffers thousands of events, and a busy kubectl prints only a few each millisecond. */
const READING_MS = 1;

/** How many deletions of objects whose Namespace is gone each server has sent. */
const sentContents = new WeakMap<Server, number>();

/**
 * The events of a watch for a client in another process, which learns a little late that a Namespace is gone.
 * Here a Namespace goes at the same moment as its objects, and an operator that hears of it first stops watching them.
 */
export function withNamespaceLag(server: Server, watch: Watch): NextEvent {
  return watch.resource.table === NAMESPACES ? ofNamespaces(server, watch) : ofContents(server, watch);
}

function ofContents(server: Server, watch: Watch): NextEvent {
  return async () => {
    const event = await watch.next();
    const namespace = event?.type === "DELETED" && (event.object as KubeObject).metadata.namespace;
    if (namespace && !server.settings.bare && !server.store.get(NAMESPACES, "", namespace))
      sentContents.set(server, (sentContents.get(server) ?? 0) + 1);
    return event;
  };
}

function ofNamespaces(server: Server, watch: Watch): NextEvent {
  const { store } = server;
  /** What happened up to this version has waited already. */
  let waitedFor = store.version;
  let sent = sentContents.get(server) ?? 0;
  let isOver = false;
  let stopWaiting: (() => void) | undefined;
  watch.onEnd(() => {
    isOver = true;
    stopWaiting?.();
  });
  const lag = (ms: number) =>
    new Promise<void>((resolve) => {
      const cancel = afterRealTime(ms, resolve, { keepsProcessAlive: false });
      stopWaiting = () => {
        cancel();
        resolve();
      };
    });
  return async () => {
    const event = await watch.next();
    if (event?.type !== "DELETED" || isOver) return event;
    const { name, uid, resourceVersion } = (event.object as KubeObject).metadata;
    const onlyLeftSelection = store.get(NAMESPACES, "", name)?.metadata.uid === uid;
    if (onlyLeftSelection || Number(resourceVersion) <= waitedFor) return event;
    waitedFor = store.version;
    const sentSince = () => (sentContents.get(server) ?? 0) - sent;
    do {
      const unread = sentSince();
      sent += unread;
      await lag(LAG_MS + unread * READING_MS);
    } while (!isOver && sentSince() > 0);
    return event;
  };
}
