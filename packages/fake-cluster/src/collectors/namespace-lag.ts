import type { KubeObject } from "@hookrig/manifests";
import { afterRealTime } from "@hookrig/manifests/internal";
import { NAMESPACES } from "../registry/resource";
import type { Server } from "../server";
import type { Event, Watch } from "../watch/watch";

/** On a quiet real server a Namespace went 22 to 99 ms after its object. A test's machine is seldom quiet. */
const LAG_MS = 250;

/**
 * The events of a watch for a client in another process, which learns a little late that a Namespace is gone.
 * Here a Namespace goes at the same moment as its objects, and an operator that hears of it first stops watching them.
 */
export function withNamespaceLag({ store }: Server, watch: Watch): () => Promise<Event | undefined> {
  if (watch.resource.table !== NAMESPACES) return () => watch.next();
  /** What happened up to this version has waited already. */
  let waitedFor = store.version;
  let isOver = false;
  let stopWaiting: (() => void) | undefined;
  watch.onEnd(() => {
    isOver = true;
    stopWaiting?.();
  });
  return async () => {
    const event = await watch.next();
    if (event?.type !== "DELETED" || isOver) return event;
    const { name, uid, resourceVersion } = (event.object as KubeObject).metadata;
    const onlyLeftSelection = store.get(NAMESPACES, "", name)?.metadata.uid === uid;
    if (onlyLeftSelection || Number(resourceVersion) <= waitedFor) return event;
    waitedFor = store.version;
    await new Promise<void>((resolve) => {
      const cancel = afterRealTime(LAG_MS, resolve, { keepsProcessAlive: false });
      stopWaiting = () => {
        cancel();
        resolve();
      };
    });
    return event;
  };
}
