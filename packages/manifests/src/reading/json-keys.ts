import { closingQuote } from "./chars";

export interface JsonKey {
  offset: number;
  /** Whether its object has had it before. */
  isRepeated: boolean;
  /** The keys and indexes that lead to it, with itself last. The walk goes on to change this list. */
  path: readonly (string | number)[];
}

/** Visits the keys of well-formed JSON text in their order, until `visit` gives true. */
export function visitJsonKeys(text: string, visit: (key: JsonKey) => boolean): void {
  const path: (string | number)[] = [];
  /** For each level its keys so far, or undefined if it is a list. */
  const levels: (Set<string> | undefined)[] = [];
  let expectsKey = false;
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char === "{" || char === "[") {
      expectsKey = char === "{";
      levels.push(expectsKey ? new Set() : undefined);
      path.push(0);
    } else if (char === "}" || char === "]") {
      levels.pop();
      path.pop();
    } else if (char === ",") {
      expectsKey = levels.at(-1) !== undefined;
      if (!expectsKey && path.length > 0) path.push(Number(path.pop()) + 1);
    } else if (char === '"') {
      const offset = at;
      at = closingQuote(text, offset);
      const seen = expectsKey ? levels.at(-1) : undefined;
      expectsKey = false;
      if (!seen) continue;
      const key = unescaped(text.slice(offset + 1, at));
      path[path.length - 1] = key;
      if (visit({ offset, isRepeated: seen.has(key), path })) return;
      seen.add(key);
    }
  }
}

function unescaped(raw: string): string {
  if (!raw.includes("\\")) return raw;
  try {
    return JSON.parse(`"${raw}"`);
  } catch {
    // YAML in flow style looks like JSON, and has more escapes.
    return raw;
  }
}
