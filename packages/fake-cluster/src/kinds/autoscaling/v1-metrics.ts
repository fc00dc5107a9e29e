import type { Json, JsonObject } from "@hookrig/manifests";
import { edited, type Field } from "../../fields/field";

// autoscaling/v1 keeps metrics in annotations, in the flat form of an older API. Maps keep the order of Go's fields.

/** Each key of the older form, with its place in v2. One that ends in `!` is a quantity that is never left out. */
type Layouts = Record<string, Record<string, string>>;

const NAMED = { metricName: "metric.name" };
const SELECTOR = "metric.selector";
const TARGETS = {
  name: "name",
  targetAverageUtilization: "target.averageUtilization",
  targetAverageValue: "target.averageValue",
};
const CURRENTS = {
  name: "name",
  currentAverageUtilization: "current.averageUtilization",
  "currentAverageValue!": "current.averageValue",
};

export const SPEC_LAYOUTS: Layouts = {
  object: {
    target: "describedObject",
    ...NAMED,
    "targetValue!": "target.value",
    selector: SELECTOR,
    averageValue: "target.averageValue",
  },
  pods: { ...NAMED, "targetAverageValue!": "target.averageValue", selector: SELECTOR },
  resource: TARGETS,
  containerResource: { ...TARGETS, container: "container" },
  external: {
    ...NAMED,
    metricSelector: SELECTOR,
    targetValue: "target.value",
    targetAverageValue: "target.averageValue",
  },
};

export const STATUS_LAYOUTS: Layouts = {
  object: {
    target: "describedObject",
    ...NAMED,
    "currentValue!": "current.value",
    selector: SELECTOR,
    averageValue: "current.averageValue",
  },
  pods: { ...NAMED, "currentAverageValue!": "current.averageValue", selector: SELECTOR },
  resource: CURRENTS,
  containerResource: { ...CURRENTS, container: "container" },
  external: {
    ...NAMED,
    metricSelector: SELECTOR,
    "currentValue!": "current.value",
    currentAverageValue: "current.averageValue",
  },
};

/** Leaves out what is undefined. */
export const struct = (entries: [string, unknown][]) => new Map(entries.filter(([, value]) => value !== undefined));
export const inOrder = (field: Field, ...keys: string[]) => struct(keys.map((key) => [key, field.at(key).value]));

/** Go matches the keys of an annotation's JSON in any case. */
export function looseAt(field: Field, key: string): Field {
  return field.key(field.keys.findLast((given) => given.toLowerCase() === key.toLowerCase()) ?? key);
}

function encoded(part: Field, path: string): unknown {
  if (!part.isSet) return undefined;
  if (path === "describedObject") return inOrder(part, "kind", "name", "apiVersion");
  if (path !== SELECTOR) return part.value;
  const expressions = part.each("matchExpressions").map((one) => inOrder(one, "key", "operator", "values"));
  return struct([
    ["matchLabels", part.at("matchLabels").value],
    ["matchExpressions", expressions.length > 0 ? expressions : undefined],
  ]);
}

export function flatMetric(metric: Field, layouts: Layouts): Map<string, unknown> {
  const sources = Object.entries(layouts).map(([name, layout]): [string, unknown] => {
    const source = metric.at(name);
    const members = Object.entries(layout).map(([key, path]): [string, unknown] => [
      key.replace("!", ""),
      encoded(source.at(path), path) ?? (key.endsWith("!") ? "0" : undefined),
    ]);
    return [name, source.exists ? struct(members) : undefined];
  });
  return struct([["type", metric.at("type").text], ...sources]);
}

/** The older form has no type of target, so it follows from what is set. */
function targetType(source: string, target: Field): string {
  if (source === "object") return target.at("averageValue").isSet ? "AverageValue" : "Value";
  if (target.at("value").isSet) return "Value";
  return target.at("averageUtilization").isSet ? "Utilization" : "AverageValue";
}

export function nestedMetric(flat: Field, layouts: Layouts): Json {
  return edited<JsonObject>({ type: looseAt(flat, "type").value ?? "" }, (metric) => {
    for (const [name, layout] of Object.entries(layouts)) {
      const given = looseAt(flat, name);
      if (!given.exists) continue;
      for (const [key, path] of Object.entries(layout)) {
        const [, holder = "", last = ""] = /^(.*)\.(.*)$/.exec(`${name}.${path}`) ?? [];
        const value = looseAt(given, key.replace("!", "")).value ?? (key.endsWith("!") ? "0" : undefined);
        metric.ensure(holder).set(last, value);
      }
      const target = metric.at(`${name}.target`);
      target.set("type", targetType(name, target));
    }
  });
}
