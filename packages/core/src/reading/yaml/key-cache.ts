import { type Key, plainKey } from "./scalars";

const SLOTS = 2048;
const LONGEST_CACHED = 64;

let cache: string[] | undefined;

/**
 * The key that a plain scalar spells. Manifests repeat their keys, and finding the string that V8 has already interned
 * is several times cheaper than cutting a new one and interning that.
 */
export function plainKeyAt(text: string, start: number, end: number): Key {
  cache ??= new Array<string>(SLOTS).fill("");
  const length = end - start;
  const sample = (text.charCodeAt(start) * 31 + text.charCodeAt(start + (length >> 1))) * 31 + text.charCodeAt(end - 1);
  const slot = (sample * 31 + length) & (SLOTS - 1);
  const known = cache[slot] ?? "";
  if (known.length === length) {
    let same = 0;
    while (same < length && known.charCodeAt(same) === text.charCodeAt(start + same)) same++;
    if (same === length) return known;
  }
  const spelling = text.slice(start, end);
  const key = plainKey(spelling, start);
  if (key === spelling && length <= LONGEST_CACHED) cache[slot] = intern(spelling);
  return key;
}

function intern(key: string): string {
  const holder = Object.create(null);
  holder[key] = true;
  return Object.keys(holder)[0] ?? key;
}
