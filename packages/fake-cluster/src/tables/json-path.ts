import type { Json } from "@hookrig/manifests";
import { getOwn, InputError, isObject, queryJsonPath } from "@hookrig/manifests/internal";

type Step = (node: Json) => Json[];

const STEP = /\.\.(?=[^.])|\.?\[(?:\?\(.{0,1000}?\)|'[^']*'|[^\]]*)\]|\.?(?:\\.|[^.[\\])+|\.$/gy;

/**
 * Finds the matches of a path in Kubernetes' dialect of JSONPath. Names, indexes and descent, where the dialect has
 * its own rules, are followed here; filters, slices and unions go to the JSONPath library.
 */
export function compileJsonPath(path: string): (document: Json) => Json[] {
  const parts = path.match(STEP) ?? [];
  if (parts.join("") !== path) return () => [];
  const steps = parts.flatMap(compileStep);
  return (document) => steps.reduce((nodes, step) => [...new Set(nodes.flatMap(step))], [document]);
}

function compileStep(part: string): Step[] {
  if (part === "..") return [containersIn];
  const text = part.replace(/^\./, "");
  if (text === "") return [];
  if (text === "*") return [childrenOf];
  // Quotes do not protect a dot in this dialect: only a backslash does.
  if (/^\['[^']*'\]$/.test(text)) return namesIn(text.slice(2, -2)).map(member);
  if (/^\[-?\d+\]$/.test(text))
    return [(node) => (Array.isArray(node) ? found(node.at(Number(text.slice(1, -1)))) : [])];
  return text.startsWith("[")
    ? [(node) => (Array.isArray(node) ? query(node, `$${withQuotedNames(text)}`) : [])]
    : namesIn(text).map(member);
}

function namesIn(dotted: string): string[] {
  return (dotted.match(/(?:\\.|[^.\\])+/g) ?? []).map((name) => name.replaceAll("\\", ""));
}

/** The library reads a filter as JavaScript, where `@.my-key` would be a subtraction. */
function withQuotedNames(filter: string): string {
  return filter.replace(/"[^"]*"|'[^']*'|@((?:\\.|[\w./-])+)/g, (literal, dotted?: string) =>
    dotted
      ? `@${namesIn(dotted)
          .map((name) => `[${JSON.stringify(name)}]`)
          .join("")}`
      : literal,
  );
}

function member(key: string): Step {
  return (node) => (isObject(node) ? found(getOwn(node, key)) : []);
}

function childrenOf(node: Json): Json[] {
  return typeof node === "object" && node !== null ? Object.values(node) : [];
}

function containersIn(root: Json): Json[] {
  const containers: Json[] = [];
  const visit = (node: Json) => {
    const children = childrenOf(node);
    if (children.length > 0) containers.push(node);
    children.forEach(visit);
  };
  visit(root);
  return containers;
}

function found(value: Json | undefined): Json[] {
  return value === undefined ? [] : [value];
}

/** A path that cannot be evaluated gives an empty cell, as on the real server. */
function query(node: Json, path: string): Json[] {
  try {
    return queryJsonPath(node, path) ?? [];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
