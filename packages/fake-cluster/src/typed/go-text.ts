import type { Json } from "@hookrig/manifests";
import { compareBytes, isObject } from "@hookrig/manifests/internal";

/** Decoded JSON as Go's `%v` prints it. */
export function goPrint(value: Json | undefined): string {
  if (value === null || value === undefined) return "<nil>";
  if (Array.isArray(value)) return `[${value.map(goPrint).join(" ")}]`;
  if (!isObject(value)) return String(value);
  const keys = Object.keys(value).sort(compareBytes);
  return `map[${keys.map((key) => `${key}:${goPrint(value[key])}`).join(" ")}]`;
}

/** The Go type of decoded JSON. */
export function goTypeOf(value: Json): string {
  if (value === null) return "<nil>";
  if (typeof value === "object") return Array.isArray(value) ? "[]interface {}" : "map[string]interface {}";
  if (typeof value === "number") return Number.isInteger(value) ? "int64" : "float64";
  return typeof value === "string" ? "string" : "bool";
}

/** An object's type as the server's messages give it. */
export function goKind(apiVersion: Json | undefined, kind: Json | undefined): string {
  const groupVersion = typeof apiVersion === "string" ? apiVersion : "";
  return `${groupVersion.includes("/") ? "" : "/"}${groupVersion}, Kind=${typeof kind === "string" ? kind : ""}`;
}
