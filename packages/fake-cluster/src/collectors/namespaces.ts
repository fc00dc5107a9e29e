import type { KubeObject } from "@hookrig/manifests";
import { edited, type Field } from "../fields/field";
import { unlessEmpty } from "../json";
import { setCondition } from "../kinds/shared/conditions";
import { NAMESPACES, qualified } from "../registry/resource";
import type { Server } from "../server";
import type { Change } from "../store/history";
import { addressOf } from "../store/store";
import type { Stage } from "./held-namespaces";
import { amend, collect, type Later, type Step } from "./work";

/** Past this many, the conditions are not worded anew each time that one object goes. */
const MOST_TO_RECOUNT = 1000;

export function noticeForNamespaces(server: Server, { table, before, after }: Change, later: Later): void {
  if (table === NAMESPACES) {
    if (before && !after) server.mentioned.delete("namespaces", before.metadata.name);
    if (after?.metadata.deletionTimestamp && !before?.metadata.deletionTimestamp) later(empty, addressOf(table, after));
  } else if (!after && before?.metadata.namespace) {
    later(finish, { table: NAMESPACES, namespace: "", name: before.metadata.namespace });
  }
}

/** Queues what a hold has put off. */
export function resumeNamespaces(due: Iterable<[name: string, stage: Stage]>, later: Later): void {
  for (const [name, stage] of due) {
    const address = { table: NAMESPACES, namespace: "", name };
    if (stage === "empty") later(emptyNow, address);
    else for (const step of [report, finishNow]) later(step, address);
  }
}

const empty: Step = (server, table, namespace, later) => {
  if (!server.heldNamespaces?.putsOff(namespace.metadata.name, "empty")) emptyNow(server, table, namespace, later);
};

const emptyNow: Step = (server, table, namespace, later) => {
  // A fixture may have taken its place while it was held.
  if (!namespace.metadata.deletionTimestamp) return;
  for (const content of server.store.tableNames()) {
    for (const object of server.store.all(content, namespace.metadata.name)) {
      collect(server, content, object, { propagationPolicy: "Background" });
    }
  }
  if (server.heldNamespaces?.putsOff(namespace.metadata.name, "finish")) return;
  later(report, addressOf(table, namespace));
  later(finish, addressOf(table, namespace));
};

const finish: Step = (server, table, namespace, later) => {
  const { name, deletionTimestamp } = namespace.metadata;
  if (deletionTimestamp && !server.heldNamespaces?.putsOff(name, "finish")) finishNow(server, table, namespace, later);
};

const finishNow: Step = (server, table, namespace, later) => {
  const { store } = server;
  const { name, deletionTimestamp } = namespace.metadata;
  if (!deletionTimestamp) return;
  const left = store.tableNames().reduce((sum, content) => sum + store.count(content, name), 0);
  if (left > MOST_TO_RECOUNT) return;
  if (left > 0) return later(report, addressOf(table, namespace));
  const released = edited(namespace, (draft) => {
    const others = draft.each("spec.finalizers").filter(({ text }) => text !== "kubernetes");
    draft.at("spec").set("finalizers", unlessEmpty(others.map(({ text }) => text)));
    describeContent(server, draft, name);
  });
  amend(server, table, namespace, released);
};

const report: Step = (server, table, namespace) => {
  if (!namespace.metadata.deletionTimestamp) return;
  const described = edited(namespace, (draft) => describeContent(server, draft, namespace.metadata.name));
  amend(server, table, namespace, described);
};

function describeContent(server: Server, draft: Field, name: string): void {
  const resources: string[] = [];
  const finalizers = new Map<string, number>();
  for (const table of server.store.tableNames()) {
    const objects: KubeObject[] = server.store.all(table, name);
    const resource = objects.length > 0 ? server.registry.ofTable(table) : undefined;
    if (resource)
      resources.push(`${qualified(resource.plural, resource.group)}${resource.group ? "" : "."} has ${objects.length}`);
    for (const finalizer of objects.flatMap(({ metadata }) => metadata.finalizers ?? [])) {
      finalizers.set(finalizer, (finalizers.get(finalizer) ?? 0) + 1);
    }
  }
  const set = (type: string, status: string, reason: string, message: string) =>
    setCondition(draft, server, { type: `Namespace${type}`, status, reason, message });
  const listed = (lines: string[]) =>
    lines
      .map((line) => `${line} resource instances`)
      .sort()
      .join(", ");
  set("DeletionDiscoveryFailure", "False", "ResourcesDiscovered", "All resources successfully discovered");
  set(
    "DeletionGroupVersionParsingFailure",
    "False",
    "ParsedGroupVersions",
    "All legacy kube types successfully parsed",
  );
  set(
    "DeletionContentFailure",
    "False",
    "ContentDeleted",
    "All content successfully deleted, may be waiting on finalization",
  );
  if (resources.length === 0) set("ContentRemaining", "False", "ContentRemoved", "All content successfully removed");
  else set("ContentRemaining", "True", "SomeResourcesRemain", `Some resources are remaining: ${listed(resources)}`);
  const holds = listed([...finalizers].map(([finalizer, count]) => `${finalizer} in ${count}`));
  if (holds === "")
    set("FinalizersRemaining", "False", "ContentHasNoFinalizers", "All content-preserving finalizers finished");
  else
    set(
      "FinalizersRemaining",
      "True",
      "SomeFinalizersRemain",
      `Some content in the namespace has finalizers remaining: ${holds}`,
    );
}
