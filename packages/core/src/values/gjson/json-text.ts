import { bare, type Entry, entriesOf, Ordered, type PathNode, Spelled } from "./node";
import type { Work } from "./work";

const TOKEN = /[^\s,:"[\]{}]+|["[\]{}]/g;

/** JSON text as Go writes it. With `compact`, a value that has its own text loses its whitespace. */
export function rawText(node: PathNode, compact = false): string {
  const value = bare(node);
  const isScalar = typeof value !== "object" || value === null;
  if (node instanceof Spelled && (isScalar || !compact)) return node.text;
  if (isScalar) return typeof value === "string" ? quote(value) : Object.is(value, -0) ? "-0" : String(value);
  if (Array.isArray(value)) return `[${value.map((item) => rawText(item, compact)).join(",")}]`;
  return `{${entriesOf(value)
    ?.map(([key, member]) => `${quote(key)}:${rawText(member, compact)}`)
    .join(",")}}`;
}

export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[<>&\u2028\u2029]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function tryParse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The value of a JSON text, with its order and spelling; undefined if it is not JSON. */
export function parseSpelled(text: string, work: Work): Spelled | undefined {
  work.spendOnText(text);
  if (tryParse(text) === undefined) return undefined;
  const open: { start: number; members: Spelled[] }[] = [];
  TOKEN.lastIndex = 0;
  for (let token = TOKEN.exec(text); token; token = TOKEN.exec(text)) {
    work.spend(1);
    const [sign] = token;
    if (sign === "[" || sign === "{") {
      work.checkDepth(open.push({ start: token.index, members: [] }));
      continue;
    }
    if (sign === '"') TOKEN.lastIndex = stringEnd(text, token.index);
    const closed = sign === "]" || sign === "}" ? open.pop() : undefined;
    // gjson leaves trailing whitespace in the text of an outermost list or object.
    const spelling = text.slice(
      closed?.start ?? token.index,
      closed && open.length === 0 ? undefined : TOKEN.lastIndex,
    );
    const node = closed ? (sign === "]" ? closed.members : pairUp(closed.members)) : JSON.parse(spelling);
    const parent = open.at(-1);
    if (!parent) return new Spelled(spelling, node);
    parent.members.push(new Spelled(spelling, node));
  }
  return undefined;
}

function pairUp(members: Spelled[]): Ordered {
  return new Ordered(members.flatMap((member, i): Entry[] => (i % 2 ? [[String(members[i - 1]?.node), member]] : [])));
}

/** The offset after the string whose quote opens at `start`. */
export function stringEnd(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === "\\" ? 2 : 1;
  return Math.min(at + 1, text.length);
}
