import { PODS } from "../registry/resource";
import type { Server } from "../server";
import type { Change } from "../store/history";
import { type Address, addressKey, addressOf } from "../store/store";
import { noticeForDefinitions } from "./definitions";
import { noticeForEndpoints } from "./endpoints";
import { noticeForGarbage } from "./garbage";
import { noticeForNamespaces, resumeNamespaces } from "./namespaces";
import { noticeForQuotas } from "./quotas";
import type { Later, Step } from "./work";

/** Does what follows from the latest writes, and from its own, until nothing more does. A queue keeps long chains off the stack. */
export function runCollectors(server: Server, resumed = server.heldNamespaces?.takeUnheld()): void {
  const queue: { step: Step; address: Address }[] = [];
  let queued: Map<Step, Set<string>> | undefined;
  const later: Later = (step, address) => {
    queued ??= new Map();
    const keys = queued.get(step) ?? new Set();
    const key = addressKey(address);
    if (!keys.has(key)) queue.push({ step, address });
    queued.set(step, keys.add(key));
  };
  const notice = () => {
    for (const change of server.uncollected.splice(0)) {
      noticeForGarbage(server, change, later);
      noticeForNamespaces(server, change, later);
      noticeForDefinitions(server, change, later);
      noticeForEndpoints(change, later);
      noticeForQuotas(server, change, later);
      if (server.settings.kubelet) noticeForKubelet(change, later);
    }
  };
  if (resumed) resumeNamespaces(resumed, later);
  notice();
  for (const { step, address } of queue) {
    queued?.get(step)?.delete(addressKey(address));
    const stored = server.store.get(address.table, address.namespace, address.name);
    if (stored) step(server, address.table, stored, later);
    notice();
  }
}

function noticeForKubelet({ table, before, after }: Change, later: Later): void {
  if (table !== PODS || !after?.metadata.deletionTimestamp || after.metadata.finalizers?.length) return;
  // A fixture that was terminating all along stays so through other edits.
  const isNews =
    before?.metadata.deletionTimestamp !== after.metadata.deletionTimestamp || before.metadata.finalizers?.length;
  if (isNews) later(stopPod, addressOf(table, after));
}

const stopPod: Step = (server, table, pod) => server.remove(table, pod);
