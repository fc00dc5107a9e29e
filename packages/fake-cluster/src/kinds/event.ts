import type { JsonObject } from "@hookrig/core";
import { setOwn } from "@hookrig/core/internal";
import { asJson, asObject } from "../json";
import type { Strategy } from "./strategy";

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

export const event: Strategy = {
  validate(object) {
    const isCore = object.at("apiVersion").text === "v1";
    if (!isCore) for (const key of ["eventTime", "type"]) object.at(key).required();
    if (object.at("eventTime").exists) {
      object
        .at(isCore ? "reportingComponent" : "reportingController")
        .as("reportingComponent")
        .required();
      for (const key of ["reportingInstance", "action", "reason"]) object.at(key).required();
    } else if (
      isCore &&
      (object.at("involvedObject.namespace").text || "default") !== object.at("metadata.namespace").text
    ) {
      object.at("involvedObject.namespace").invalid("does not match event.namespace");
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
