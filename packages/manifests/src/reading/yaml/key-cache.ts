import type { Cursor } from "./cursor";
import { type Key, plainKey } from "./scalars";

const SLOTS = 2048;
const LONGEST_CACHED = 64;
const ASCII = /^[ -~]*$/;

let cache: { keys: string[]; spellings: Uint8Array } | undefined;

/**
 * The key that a plain scalar spells. Manifests repeat their keys, and finding the string that V8 has already interned
 * is several times cheaper than cutting a new one and interning that.
 */
export function plainKeyAt({ text, codes }: Cursor, start: number, end: number): Key {
  cache ??= { keys: new Array<string>(SLOTS).fill(""), spellings: new Uint8Array(SLOTS * LONGEST_CACHED) };
  const { keys, spellings } = cache;
  const length = end - start;
  const sample = ((codes[start] ?? 0) * 31 + (codes[start + (length >> 1)] ?? 0)) * 31 + (codes[end - 1] ?? 0);
  const slot = (sample * 31 + length) & (SLOTS - 1);
  const base = slot * LONGEST_CACHED;
  const known = keys[slot] ?? "";
  if (known.length === length) {
    let same = 0;
    while (same < length && spellings[base + same] === codes[start + same]) same++;
    if (same === length) return known;
  }
  const spelling = text.slice(start, end);
  const key = plainKey(spelling, start);
  if (key !== spelling || length > LONGEST_CACHED || !ASCII.test(spelling)) return key;
  for (let i = 0; i < length; i++) spellings[base + i] = codes[start + i] ?? 0;
  keys[slot] = intern(spelling);
  return key;
}

function intern(key: string): string {
  const holder = Object.create(null);
  holder[key] = true;
  return Object.keys(holder)[0] ?? key;
}
