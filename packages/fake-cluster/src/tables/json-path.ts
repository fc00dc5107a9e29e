import type { Json } from "@hookrig/core";
import { getOwn, getPath, InputError, isObject } from "@hookrig/core/internal";

type Step = (node: Json) => Json[];

const STEP = /\.\.(?=[^.])|\.?\[(?:\?\(.*?\)|'[^']*'|[^\]]*)\]|\.?(?:\\.|[^.[\\])+|\.$/gy;

/**
 * Finds the matches of a path in Kubernetes' dialect of JSONPath. Names and indexes, where the dialect has its own
 * rules, are followed here; filters, slices, wildcards and descent go to the JSONPath library.
 */
export function compileJsonPath(path: string): (document: Json) => Json[] {
  const parts = path.match(STEP) ?? [];
  if (parts.join("") !== path) return () => [];
  const steps = parts.flatMap(compileStep);
  return (document) => steps.reduce((nodes, step) => nodes.flatMap(step), [document]);
}

function compileStep(part: string): Step[] {
  if (part === "..") return [(node) => query(node, "$..")];
  const text = part.replace(/^\./, "");
  if (text === "") return [];
  if (text === "*") return [(node) => query(node, "$.*")];
  // Quotes do not protect a dot in this dialect: only a backslash does.
  if (/^\['[^']*'\]$/.test(text)) return (text.slice(2, -2).match(/(?:\\.|[^.\\])+/g) ?? []).map(member);
  if (/^\[-?\d+\]$/.test(text))
    return [(node) => (Array.isArray(node) ? found(node.at(Number(text.slice(1, -1)))) : [])];
  return text.startsWith("[") ? [(node) => (Array.isArray(node) ? query(node, `$${text}`) : [])] : [member(text)];
}

function member(escaped: string): Step {
  const key = escaped.replaceAll("\\", "");
  return (node) => (isObject(node) ? found(getOwn(node, key)) : []);
}

function found(value: Json | undefined): Json[] {
  return value === undefined ? [] : [value];
}

/** A path that cannot be evaluated gives an empty cell, as on the real server. */
function query(node: Json, path: string): Json[] {
  try {
    return getPath(node, path).value<Json[] | undefined>() ?? [];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
