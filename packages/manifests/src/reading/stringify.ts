import { compareBytes } from "../json/order";
import { MAX_KEY_LENGTH } from "./yaml/entries";
import { resolvePlain } from "./yaml/scalars";

const STEP = "  ";
const WORD = /^[a-zA-Z][\w./-]*$/;
const UNPRINTABLE = /[^\n -~\xa0-\u2027\u202a-\ud7ff\ue000-\ufefe\uff00-\ufffd\u{10000}-\u{10ffff}]/u;
const LOOKS_LIKE_SYNTAX = /^(?:[\s,[\]{}#&*!|>'"%@`]|[-?:](?: |$)|---|\.\.\.|<<$|=$)|: | #|[: ]$|\n/;
// Text to Kubernetes, but a date or a number to other YAML readers.
const LOOKS_TYPED = /^(?:\d{4}-\d\d?-\d\d?(?:$|[Tt ])|[-+]?\d[\d_]*:[\d:._]*$|[-+]?[\d.]+e[-+]?\d+$|0x[\da-f]+$)/i;

/** JSON data as kubectl prints it: block style, with sorted keys. It reads back equal, here and in kubectl. */
export function stringifyYaml(value: unknown): string {
  return block(value, "") ?? `${typeof value === "string" ? oneLine(value) : leaf(value, "")}\n`;
}

/** The lines of a list or mapping, the first without its indentation; undefined if it is empty, or a scalar. */
function block(value: unknown, indent: string): string | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  const inner = indent + STEP;
  let text = "";
  if (Array.isArray(value)) {
    for (const item of value) text += `${text && indent}- ${block(item, inner) ?? `${leaf(item, inner)}\n`}`;
    return text || undefined;
  }
  for (const key of Object.keys(value).sort(compareBytes)) {
    const member = (value as Record<string, unknown>)[key];
    if (member === undefined) continue;
    const name = oneLine(key);
    const head = name.length > MAX_KEY_LENGTH ? `? ${name}\n${indent}:` : `${name}:`;
    const memberIndent = Array.isArray(member) ? indent : inner;
    const lines = block(member, memberIndent);
    text += (text && indent) + head + (lines ? `\n${memberIndent}${lines}` : ` ${leaf(member, inner)}\n`);
  }
  return text || undefined;
}

function leaf(value: unknown, indent: string): string {
  if (typeof value === "string") return fitsLiteral(value) ? literal(value, indent) : oneLine(value);
  if (typeof value === "object" && value !== null) return Array.isArray(value) ? "[]" : "{}";
  return JSON.stringify(value) ?? "null";
}

function fitsLiteral(text: string): boolean {
  return text.includes("\n") && !/^\s|[ \t](?:\n|$)/.test(text) && !UNPRINTABLE.test(text.replaceAll("\t", ""));
}

function literal(text: string, indent: string): string {
  const chomping = text.endsWith("\n\n") ? "+" : text.endsWith("\n") ? "" : "-";
  const lines = (chomping === "-" ? text : text.slice(0, -1)).split("\n");
  return `|${chomping}\n${lines.map((line) => line && indent + line).join("\n")}`;
}

function oneLine(text: string): string {
  const looksPlain =
    WORD.test(text) || !(LOOKS_LIKE_SYNTAX.test(text) || LOOKS_TYPED.test(text) || UNPRINTABLE.test(text));
  if (looksPlain && resolvePlain(text) === text) return text;
  // Half a surrogate pair has no spelling in YAML, and Kubernetes stores U+FFFD for it.
  return JSON.stringify(text.replace(/\p{Surrogate}/gu, "\ufffd")).replace(
    /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
