import { Descent } from "./descent";
import { parseSpelled, stringEnd } from "./json-text";
import { argumentLength, modify } from "./modifiers";
import { readSelectors } from "./multipath";
import { childrenOf, type Entry, Ordered, type PathNode } from "./node";
import { groupEnd, modifierName } from "./syntax";
import type { Work } from "./work";

type Found = PathNode | undefined;

/** What a gjson path finds in `node`. As in gjson, a malformed path is no error; it mostly finds nothing. */
export function evaluate(node: Found, path: string, work: Work): Found {
  work.enter();
  work.spendOnText(path);
  const found = evaluateStage(node, path, work);
  work.leave();
  return found;
}

function evaluateStage(node: Found, path: string, work: Work): Found {
  const modifier = modifierName(path);
  if (modifier !== undefined) return evaluateModifier(node, modifier, path.slice(modifier.length + 1), work);
  if (path.length > 1 && (path[0] === "[" || path[0] === "{")) return evaluateMultipath(node, path, work);
  const literalEnd = path[0] === "!" ? findLiteralEnd(path) : undefined;
  if (literalEnd === undefined) return descend(node, path, work);
  const literal = parseSpelled(path.slice(1, literalEnd), work);
  // gjson reads no further after a string.
  return path[1] === '"' ? literal : passOn(literal, path.slice(literalEnd), work);
}

function descend(node: Found, path: string, work: Work): Found {
  const descent = new Descent(work, evaluate);
  // `..` reads the input as JSON lines, of which a document is one.
  if (path.startsWith("..")) descent.visit(node === undefined ? [] : [node], path.slice(2));
  else if (node !== undefined) descent.visit(node, path);
  return descent.pipe === undefined ? descent.found : evaluate(descent.found, descent.pipe, work);
}

function passOn(node: Found, rest: string, work: Work): Found {
  return rest[0] === "." || rest[0] === "|" ? evaluate(node, rest.slice(1), work) : node;
}

function evaluateModifier(node: Found, name: string, after: string, work: Work): Found {
  const end = after.startsWith(":") ? 1 + argumentLength(after.slice(1)) : 0;
  const argument = after.slice(1, end);
  const result = name === "dig" ? dig(node, argument, work, []) : modify(name, node, argument, work);
  if (result !== node) work.spendOnNode(result);
  return passOn(result, after.slice(end), work);
}

function dig(node: Found, path: string, work: Work, matches: PathNode[]): PathNode[] {
  const found = evaluate(node, path, work);
  if (found !== undefined) matches.push(found);
  for (const child of childrenOf(node) ?? []) dig(child, path, work, matches);
  return matches;
}

function evaluateMultipath(node: Found, path: string, work: Work): Found {
  work.spend(path.length);
  const end = groupEnd(path, 0);
  const rest = path.slice(end ?? path.length);
  // gjson forgets a multipath that is unclosed or has text after it.
  if (end === undefined || /^[^.|]/.test(rest)) return descend(node, rest, work);
  const entries = readSelectors(path.slice(1, end - 1)).flatMap(({ name, path: inner }): Entry[] => {
    const found = evaluate(node, inner, work);
    return found === undefined ? [] : [[name, found]];
  });
  const result = path[0] === "{" ? new Ordered(entries) : entries.map(([, found]) => found);
  work.spendOnNode(result);
  return passOn(result, rest, work);
}

function findLiteralEnd(path: string): number | undefined {
  if (path[1] === '"') return stringEnd(path, 1);
  if (path[1] === "[" || path[1] === "{") return groupEnd(path, 1) ?? path.length;
  return /^![-+\d]/.test(path) ? path.length : /^!(?:true|false|null)(?=[.|]|$)/i.exec(path)?.[0].length;
}
