import { isApiError } from "@hookrig/kube-client";
import { formatLabelSelector } from "@hookrig/kube-client/internal";
import type { Json, JsonObject } from "@hookrig/manifests";
import { compareBytes } from "@hookrig/manifests/internal";
import { since } from "./age";
import { at, listAt, numberAt, objectAt, textAt } from "./read";

export type Cell = (object: JsonObject, now: Date) => Json;

export interface Column {
  name: string;
  type: string;
  format: string;
  description: string;
  /** Above 0, kubectl shows it only with `-o wide`. */
  priority: number;
  cell: Cell;
}

/** Columns by `Kind` or `Kind.group`, made on first use. */
export type ColumnsByKind = Record<string, () => Column[]>;

export const NONE = "<none>";
export const UNSET = "<unset>";

export function column(name: string, cell: Cell, type = "string"): Column {
  return { name, type, format: "", description: "", priority: 0, cell };
}

export function wide(...columns: Column[]): Column[] {
  return columns.map((each) => ({ ...each, priority: 1 }));
}

export function text(name: string, path: string, fallback = ""): Column {
  return column(name, (object) => textAt(object, path) || fallback);
}

/** Some columns of numbers are declared as strings on the real server. */
export function count(name: string, path: string, type = "integer"): Column {
  return column(name, (object) => numberAt(object, path), type);
}

export function length(name: string, path: string, type = "integer"): Column {
  return column(name, (object) => listAt(object, path).length, type);
}

export function flag(name: string, path: string, type = "boolean"): Column {
  return column(name, (object) => at(object, path) === true, type);
}

export function nameColumn(): Column {
  return { ...text("Name", "metadata.name"), format: "name" };
}

export function age(): Column {
  return column("Age", (object, now) => since(textAt(object, "metadata.creationTimestamp"), now));
}

export function labels(name: string, path: string): Column {
  return column(name, (object) => {
    const pairs = Object.entries(objectAt(object, path)).sort(([a], [b]) => compareBytes(a, b));
    return pairs.map(([key, value]) => `${key}=${value}`).join(",") || NONE;
  });
}

export function selector(name: string, path: string, ifEmpty = NONE): Column {
  return column(name, (object) => showSelector(objectAt(object, path)) || ifEmpty);
}

function showSelector(labelSelector: JsonObject): string {
  try {
    return formatLabelSelector(labelSelector);
  } catch (error) {
    if (isApiError(error)) return "<invalid>";
    throw error;
  }
}

/** The first few of a list, and how many it leaves out. */
export function firstFew(items: string[], most: number, separator = ","): string {
  const shown = items.slice(0, most).join(separator);
  return items.length > most ? `${shown} + ${items.length - most} more...` : shown;
}

export function sortedSet(items: string[]): string[] {
  return [...new Set(items)].filter(Boolean).sort(compareBytes);
}
