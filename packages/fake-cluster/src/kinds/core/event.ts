import { qualifiedNameProblems } from "@hookrig/kube-client/internal";
import type { JsonObject } from "@hookrig/manifests";
import { setOwn } from "@hookrig/manifests/internal";
import type { Field } from "../../fields/field";
import { asJson, asObject } from "../../json";
import { requireAll } from "../shared/field-checks/basic";
import type { Strategy } from "../strategy";

/** The names in v1, and in events.k8s.io/v1. */
const RENAMED = [
  ["involvedObject", "regarding"],
  ["message", "note"],
  ["source", "deprecatedSource"],
  ["firstTimestamp", "deprecatedFirstTimestamp"],
  ["lastTimestamp", "deprecatedLastTimestamp"],
  ["count", "deprecatedCount"],
  ["reportingComponent", "reportingController"],
];

/** A field by its name in v1, which is the name that the server reports. */
function asInCore(object: Field, name: string): Field {
  const renamed = object.at("apiVersion").text === "v1" ? undefined : RENAMED.find(([inCore]) => inCore === name);
  return object.at(renamed?.[1] ?? name).as(name);
}

export const event: Strategy = {
  takesPlainFinalizers: true,
  validate(object) {
    const isCore = object.at("apiVersion").text === "v1";
    const isTimed = object.at("eventTime").exists;
    const [home, subject] = [object.at("metadata.namespace").text, asInCore(object, "involvedObject").at("namespace")];
    const fits = isTimed
      ? subject.exists || home === "default" || home === "kube-system"
      : (subject.text || "default") === home;
    if (!fits) subject.invalid("does not match event.namespace");
    if (isTimed) {
      const reporter = asInCore(object, "reportingComponent").as(isCore ? "reportingComponent" : "reportingController");
      reporter.required();
      reporter.mustFollow(qualifiedNameProblems);
      requireAll(object, "reportingInstance", "action", "reason");
    }
  },
  validateCreate(object) {
    if (object.at("apiVersion").text === "v1") return;
    const type = object.at("type");
    object.at("eventTime").required();
    if (type.text !== "Normal" && type.text !== "Warning") type.invalid(`has invalid value: ${type.text}`, "");
  },
  validateUpdate(object, old) {
    if (object.at("apiVersion").text === "v1") return;
    for (const name of new Set([
      ...RENAMED.map(([inCore = ""]) => inCore),
      "reason",
      "type",
      "eventTime",
      "action",
      "related",
      "reportingInstance",
    ])) {
      const field = asInCore(object, name);
      if (!field.sameAs(asInCore(old, name))) field.invalid("field is immutable");
    }
  },
  fields: { source: (object) => object.at("source.component").text || object.at("reportingComponent").text },
  convert(stored, apiVersion) {
    const [from, to] = apiVersion === "v1" ? [1, 0] : [0, 1];
    const converted: JsonObject = {};
    for (const [key, value] of Object.entries(asJson(stored))) {
      if (value !== "") setOwn(converted, RENAMED.find((names) => names[from] === key)?.[to] ?? key, value);
    }
    return asObject({ ...converted, apiVersion });
  },
};
