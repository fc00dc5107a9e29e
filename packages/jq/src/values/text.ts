/// <reference lib="es2024.string" />
import { keepWithin, limits } from "../runtime/limits";
import { append, reserveItems, reserveText, spend } from "../runtime/meter";

const SURROGATE = /[\ud800-\udfff]/;

/** Orders by code point, as Go does. JavaScript's `<` differs beyond U+FFFF. */
export function compareText(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  let i = 0;
  while (i < shared && a.charCodeAt(i) === b.charCodeAt(i)) i++;
  spend(i);
  return i === shared ? a.length - b.length : (a.codePointAt(i) ?? 0) - (b.codePointAt(i) ?? 0);
}

/** Turns each lone surrogate, and so each byte that was not UTF-8, into U+FFFD. */
export function wellFormed(text: string): string {
  return text.isWellFormed() ? text : text.toWellFormed();
}

export function countCodePoints(text: string): number {
  spend(text.length);
  if (!SURROGATE.test(text)) return text.length;
  let count = 0;
  for (const _ of text) count++;
  return count;
}

/** Turns offsets into counts of code points. Each costs only its distance from the one before. */
export function codePointCounter(text: string): (offset: number) => number {
  if (!SURROGATE.test(text)) return (offset) => offset;
  let reached = 0;
  let count = 0;
  return (offset) => {
    count +=
      offset < reached ? -countCodePoints(text.slice(offset, reached)) : countCodePoints(text.slice(reached, offset));
    reached = offset;
    return count;
  };
}

/** From code point `start` up to code point `end`; neither is negative. */
export function sliceCodePoints(text: string, start: number, end: number): string {
  if (!SURROGATE.test(text)) return text.slice(start, end);
  const from = skipCodePoints(text, 0, start);
  return text.slice(from, skipCodePoints(text, from, end - start));
}

export function skipCodePoints(text: string, from: number, count: number): number {
  let offset = from;
  for (let left = count; left > 0; left--) offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  return offset;
}

export function concat(a: string, b: string): string {
  keepWithin(limits.stringLength, a.length + b.length);
  // V8 copies nothing until the result is read, and a string that is being built up is mostly not.
  spend((a.length + b.length) >> 8);
  return a + b;
}

export function characters(text: string): string[] {
  reserveItems(countCodePoints(text));
  return Array.from(text);
}

export function splitText(text: string, separator: string): string[] {
  if (separator === "") return characters(text);
  spend(text.length);
  const pieces = text.split(separator, limits.arrayLength.most + 1);
  reserveItems(pieces.length);
  return pieces;
}

/** Joins what `show` makes of each item, and stops as soon as the result would be too long. */
export function joinText<T>(items: Iterable<T>, separator: string, show: (item: T) => string): string {
  const pieces: string[] = [];
  let length = -separator.length;
  for (const item of items) {
    const piece = show(item);
    length += separator.length + piece.length;
    keepWithin(limits.stringLength, length);
    append(pieces, piece);
  }
  reserveText(Math.max(length, 0));
  return pieces.join(separator);
}

const CHUNK = 65_536;

/** Rewrites a text whose characters do not depend on each other. A long one goes in pieces, so that limits can stop it. */
export function rewriteText(text: string, rewrite: (piece: string) => string): string {
  let result = "";
  for (let start = 0; start < text.length; ) {
    const end = start + CHUNK < text.length ? skipCodePoints(text, start + CHUNK, 1) : text.length;
    spend(end - start);
    result += rewrite(text.slice(start, end));
    keepWithin(limits.stringLength, result.length);
    start = end;
  }
  return result;
}
