import type { Json } from "@hookrig/manifests";
import type { Formats } from "../formats/common";
import type { Schema } from "./schema";

/** Where a value is. A chain, so that descending copies nothing. */
export type Place = { readonly parent: Place; readonly key: string | number } | undefined;

export function keysOf(place: Place): (string | number)[] {
  const keys = [];
  for (let step = place; step; step = step.parent) keys.push(step.key);
  return keys.reverse();
}

type Bound = "minLength" | "maxLength" | "minItems" | "maxItems" | "minProperties" | "maxProperties";

/** What a value fails. Modules and CRDs each put it in their own words. */
export type Failure =
  | { keyword: "type" | "format" | "enum" | "required" | "uniqueItems" | "additionalItems" | "anyOf" | "not" }
  | { keyword: Bound | "minimum" | "maximum" | "multipleOf"; limit: number }
  | { keyword: "pattern"; patternError?: string }
  | { keyword: "additionalProperties"; key: string }
  | { keyword: "dependencies"; key: string; missing: string }
  | { keyword: "oneOf" | "allOf"; matches: number };

export type Violation = Failure & { place: Place; value: Json; schema: Schema };

/** Where the API server's fork of go-openapi and the operator's go-openapi part ways. */
export interface Dialect {
  formats: Formats;
  /** Whole numbers are int64, which cuts the fraction off their bounds. Otherwise every number is a float64. */
  hasIntegers: boolean;
  /** A required key may be missing if it has a default. */
  defaultMeetsRequired: boolean;
  /** Keys that `additionalProperties: false` lets through. */
  alwaysAllowedKeys: readonly string[];
}

/** The earlier state of a value, by which the faults that an update did not touch are forgiven. */
export interface History {
  child(key: string | number): History | undefined;
  isUnchanged(): boolean;
}

/** One walk over a value. */
export interface Walk {
  dialect: Dialect;
  violations: Violation[];
  /** Grows with each value checked. Of several failing branches, the one that got furthest is reported. */
  progress: number;
  /** The value whose branches are being tried, and how many have been. */
  branching?: { place: Place; tried: number };
  check(schema: Schema, value: Json, place: Place, history?: History): void;
}
