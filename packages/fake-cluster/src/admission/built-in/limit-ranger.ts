import { canonicalQuantity, compareQuantities, type Quantity } from "@hookrig/manifests/internal";
import { withDefaults } from "../../api/decode";
import { Field } from "../../fields/field";
import { thousandthsOf } from "../../kinds/shared/field-checks/amounts";
import { containersOf, nameOf } from "../../kinds/shared/pod-spec/containers";
import { type Amounts, amountsIn, podAmounts } from "./amounts";
import { forbidden, newProblems, type Plugin, type Write } from "./plugin";

export const limitRanger: Plugin = {
  mutate(write) {
    if (write.asked.request.resource.table === "Pod")
      for (const range of rangesFor(write)) giveDefaults(write.object, range);
  },
  validate(write) {
    const problemsIn = write.endpoint === "PersistentVolumeClaim" ? claimProblems : podProblems;
    for (const range of rangesFor(write)) {
      const found = newProblems(write, (object) =>
        range.each("spec.limits").flatMap((limit) => problemsIn(object.at("spec"), limit)),
      );
      const problems = [...new Set(found)];
      if (problems[0]) throw forbidden(write, problems.length === 1 ? problems[0] : `[${problems.join(", ")}]`);
    }
  },
};

function rangesFor({ server, endpoint, old, asked }: Write): Field[] {
  const isLimited = endpoint === "PersistentVolumeClaim" || endpoint === (old ? "Pod/resize" : "Pod");
  if (!isLimited || old?.at("metadata.deletionTimestamp").exists) return [];
  // A fixture may lack the defaults that a range takes from its own bounds.
  return server.store
    .all("LimitRange", asked.namespace)
    .map((range) => Field.of(withDefaults(server.registry.resolve("v1", "LimitRange"), range)));
}

function giveDefaults(pod: Field, range: Field): void {
  const limits = range.each("spec.limits").filter((limit) => limit.at("type").text === "Container");
  const notes: string[] = [];
  const give = (container: Field, title: string, side: "request" | "limit", source: string) => {
    const defaults = new Map(limits.flatMap((limit) => limit.at(source).members()));
    const lacking = [...defaults].filter(([name]) => !container.at(`resources.${side}s`).key(name).isSet);
    for (const [name, amount] of lacking) container.ensure(`resources.${side}s`).set(name, amount.value);
    const names = lacking.map(([name]) => name).sort();
    if (names.length > 0) notes.push(`${names.join(", ")} ${side} for ${title} ${nameOf(container)}`);
  };
  for (const [list, title] of Object.entries({ containers: "container", initContainers: "init container" })) {
    for (const container of pod.each(`spec.${list}`)) {
      give(container, title, "request", "defaultRequest");
      give(container, title, "limit", "default");
    }
  }
  if (notes.length === 0) return;
  pod.ensure("metadata.annotations").set("kubernetes.io/limit-ranger", `LimitRanger plugin set: ${notes.join("; ")}`);
}

type Side = "request" | "limit";
type Asked = Record<Side, Amounts>;

function claimProblems(spec: Field, limit: Field): string[] {
  if (limit.at("type").text !== "PersistentVolumeClaim") return [];
  const asked = { request: amountsIn(spec.at("resources.requests")), limit: new Map() };
  return [...boundProblems(limit, "min", asked, "request"), ...boundProblems(limit, "max", asked, "request")];
}

function podProblems(spec: Field, limit: Field): string[] {
  const problemsOf = (asked: Asked) => [
    ...boundProblems(limit, "min", asked, "request"),
    ...boundProblems(limit, "max", asked, "limit"),
    ...ratioProblems(limit, asked),
  ];
  const { text: type } = limit.at("type");
  if (type === "Pod") return problemsOf({ request: podAmounts(spec, "requests"), limit: podAmounts(spec, "limits") });
  return (type === "Container" ? containersOf(spec) : []).flatMap((container) =>
    problemsOf({
      request: amountsIn(container.at("resources.requests")),
      limit: amountsIn(container.at("resources.limits")),
    }),
  );
}

/** The `needed` side has to be given. The other is only held to the bound if it is. */
function boundProblems(limit: Field, end: "min" | "max", asked: Asked, needed: Side): string[] {
  return [...amountsIn(limit.at(end))].flatMap(([name, bound]) => {
    const rule = `${end}imum ${name} usage per ${limit.at("type").text} is ${canonicalQuantity(bound)}`;
    if (!asked[needed].has(name)) return `${rule}.  No ${needed} is specified`;
    for (const side of [needed, needed === "limit" ? "request" : "limit"] as const) {
      const amount = asked[side].get(name);
      if (amount && compareQuantities(amount, bound) === (end === "min" ? -1 : 1))
        return `${rule}, but ${side} is ${canonicalQuantity(amount)}`;
    }
    return [];
  });
}

function ratioProblems(limit: Field, asked: Asked): string[] {
  const size = (amount: Quantity | undefined) => (amount ? Number(thousandthsOf(amount)) : 0);
  return [...amountsIn(limit.at("maxLimitRequestRatio"))].flatMap(([name, most]) => {
    const rule = `${name} max limit to request ratio per ${limit.at("type").text} is ${canonicalQuantity(most)}`;
    const absent = (["request", "limit"] as const).find((side) => size(asked[side].get(name)) === 0);
    if (absent) return `${rule}, but no ${absent} is specified or ${absent} is 0`;
    const ratio = size(asked.limit.get(name)) / size(asked.request.get(name));
    return ratio * 1000 > size(most) ? `${rule}, but provided ratio is ${ratio.toFixed(6)}` : [];
  });
}
