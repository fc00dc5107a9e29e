import type { KubeObject } from "@hookrig/manifests";
import { canonicalQuantity, compareQuantities } from "@hookrig/manifests/internal";
import { edited, Field } from "../../../fields/field";
import { containersOf, nameOf } from "../../../kinds/shared/pod-spec/containers";
import { QUOTAS } from "../../plugin-concerns";
import { type Amounts, amountsIn } from "../amounts";
import { forbidden, newProblems, type Plugin, type Write } from "../plugin";
import { countedUse } from "./controller";
import { hasDeadline, isInScopes } from "./scopes";
import { computeUsage, isMeasuredBy, negated, sum, usageOf } from "./usage";

/** The kinds whose use can grow after they are made. */
const GROWING = ["Pod/resize", "Service", "PersistentVolumeClaim"];

/** It goes by a quota's status, which a controller fills in. Only a seeded quota is treated as if it had one. */
export const resourceQuota: Plugin = {
  validate(write) {
    const { server, asked } = write;
    if (!isCounted(write)) return;
    const { table } = asked.request.resource;
    const charged = server.store.all(QUOTAS, asked.namespace).flatMap((quota) => charge(write, quota) ?? []);
    // A create that is about to find its name taken uses nothing, as the controller would soon notice.
    if (asked.dryRun || (!write.old && server.store.get(table, asked.namespace, asked.name))) return;
    for (const quota of charged) server.save(QUOTAS, quota);
  },
};

function isCounted({ endpoint, object, old, asked: { request } }: Write): boolean {
  const { resource, namespace, subresource } = request;
  if (namespace === "" || resource.table === "Event" || !resource.verbs.includes("get")) return false;
  if (!old) return subresource === "";
  return GROWING.includes(endpoint) || (endpoint === "Pod" && hasDeadline(object) !== hasDeadline(old));
}

/** The quota with what the write adds to its use, if anything. */
function charge(write: Write, stored: KubeObject): KubeObject | undefined {
  const { resource } = write.asked.request;
  const quota = Field.of(stored);
  const isSeeded = write.server.isFixture(stored);
  const hard = amountsIn(quota.at(isSeeded && !quota.at("spec.hard").isEmpty ? "spec.hard" : "status.hard"));
  const names = [...hard.keys()].filter((name) => isMeasuredBy(resource, name)).sort();
  if (names.length === 0 || !isInScopes(quota, resource.table, write.object)) return undefined;
  const { name: title } = stored.metadata;
  const unstated = resource.table === "Pod" ? newProblems(write, (pod) => unstatedAmounts(pod.at("spec"), names)) : [];
  if (unstated.length > 0) throw forbidden(write, `failed quota: ${title}: must specify ${unstated.join("; ")}`);
  const stated = amountsIn(quota.at("status.used"));
  const unknown = names.filter((name) => !stated.has(name));
  if (unknown.length > 0 && !isSeeded)
    throw forbidden(write, `status unknown for quota: ${title}, resources: ${names.join(",")}`);
  const used = new Map([...stated, ...countedUse(write.server, quota, resource, unknown)]);

  const before = write.old && isInScopes(quota, resource.table, write.old) ? usageOf(resource, write.old) : [];
  const growth = [...sum(usageOf(resource, write.object), negated(new Map(before)))];
  const requested: Amounts = new Map(growth.filter(([name, { digits }]) => hard.has(name) && digits > 0n));
  const after = [...sum(used, requested)].filter(([name]) => requested.has(name));
  const exceeded = after.filter(([name, total]) => compareQuantities(total, hard.get(name) ?? total) > 0);
  if (exceeded.length > 0) {
    const print = (amounts: Amounts) =>
      [...amounts]
        .filter(([name]) => exceeded.some(([other]) => other === name))
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .map(([name, amount]) => `${name}=${canonicalQuantity(amount)}`);
    const figures = `requested: ${print(requested)}, used: ${print(used)}, limited: ${print(hard)}`;
    throw forbidden(write, `exceeded quota: ${title}, ${figures}`);
  }
  const noted = after.filter(([name]) => stated.has(name));
  if (noted.length === 0) return undefined;
  return edited(stored, (draft) => {
    for (const [name, total] of noted) draft.at("status.used").set(name, canonicalQuantity(total));
  });
}

/** Where processor time or memory is limited, each container has to say how much it takes, unless its Pod does. */
function unstatedAmounts(spec: Field, names: string[]): string[] {
  if (!spec.at("resources.requests").isEmpty || !spec.at("resources.limits").isEmpty) return [];
  const stated = (container: Field) =>
    computeUsage(amountsIn(container.at("resources.requests")), amountsIn(container.at("resources.limits")));
  return names
    .filter((name) => /^((requests|limits)\.)?(cpu|memory)$/.test(name))
    .flatMap((name) => {
      const silent = containersOf(spec).filter((container) => !stated(container).has(name));
      return silent.length > 0 ? `${name} for: ${silent.map(nameOf).sort().join(",")}` : [];
    });
}
