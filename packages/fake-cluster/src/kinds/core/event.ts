import { qualifiedNameProblems } from "@hookrig/kube-client/internal";
import type { Json, JsonObject } from "@hookrig/manifests";
import { setOwn } from "@hookrig/manifests/internal";
import type { Field } from "../../fields/field";
import { asJson, asObject } from "../../json";
import { checkFinalizerDomain } from "../shared/field-checks/metadata";
import { invalidInside } from "../shared/inner-form";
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

/** What events.k8s.io lets no update change, by the names in v1, each with what the server shows if it is unset. */
const FROZEN: Record<string, Json> = {
  involvedObject: {},
  reason: "",
  message: "",
  source: {},
  firstTimestamp: null,
  lastTimestamp: null,
  count: 0,
  type: "",
  eventTime: null,
  action: "",
  related: null,
  reportingComponent: "",
  reportingInstance: "",
};

const STRUCTS: Record<string, string> = {
  involvedObject: "core.ObjectReference",
  related: "core.ObjectReference",
  source: "core.EventSource",
};

const isCore = (object: Field) => object.at("apiVersion").text === "v1";

function reporterOf(object: Field): Field {
  return object.at(isCore(object) ? "reportingComponent" : "reportingController");
}

function checkLength(field: Field, most: number): void {
  if (Buffer.byteLength(field.text) > most) field.invalid(`can have at most ${most} characters`, "");
}

/** An Event with an `eventTime` is of the newer sort, in either group. */
function checkEvent(object: Field): void {
  const isTimed = object.at("eventTime").exists;
  const [home, subject] = [object.at("metadata.namespace").text, asInCore(object, "involvedObject").at("namespace")];
  const fits = isTimed
    ? subject.exists || home === "default" || home === "kube-system"
    : (subject.text || "default") === home;
  if (!fits) subject.invalid("does not match event.namespace");
  if (!isTimed) return;
  reporterOf(object).required();
  reporterOf(object).mustFollow(qualifiedNameProblems);
  for (const key of ["reportingInstance", "action", "reason"])
    if (object.at(key).required()) checkLength(object.at(key), 128);
  checkLength(asInCore(object, "message"), 1024);
}

function checkSeries(series: Field): void {
  if (!series.exists) return;
  if ((series.at("count").number ?? 0) < 2) series.at("count").invalid("should be at least 2", "");
  series.at("lastObservedTime").required();
}

function checkNew(object: Field): void {
  const type = object.at("type");
  checkSeries(object.at("series"));
  object.at("eventTime").required();
  if (type.text !== "Normal" && type.text !== "Warning") type.invalid(`has invalid value: ${type.text}`, "");
  for (const name of ["firstTimestamp", "lastTimestamp", "count", "source"])
    if (!asInCore(object, name).isEmpty) asInCore(object, name).invalid("needs to be unset", "");
}

function checkChange(object: Field, old: Field): void {
  if (!object.at("series").sameAs(old.at("series"))) checkSeries(object.at("series"));
  for (const [name, zero] of Object.entries(FROZEN)) {
    const field = name === "reportingComponent" ? reporterOf(object) : asInCore(object, name);
    const before = asInCore(old, name);
    if (field.sameAs(before)) continue;
    const [shown, struct] = [field.value ?? zero, STRUCTS[name]];
    if (struct) invalidInside(field.holding(shown), struct, "field is immutable");
    else field.invalid("field is immutable", shown);
  }
}

export const event: Strategy = {
  // Only v1 does, so the other group checks them below.
  takesPlainFinalizers: true,
  readsMetadata: "finalizers",
  ignoresDeletionPolicy: true,
  refusedAsGroup: "",
  validate(object, _, old) {
    checkEvent(object);
    if (isCore(object)) return;
    for (const finalizer of object.each("metadata.finalizers")) checkFinalizerDomain(finalizer);
    if (old) checkChange(object, old);
  },
  validateCreate(object) {
    if (!isCore(object)) checkNew(object);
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
