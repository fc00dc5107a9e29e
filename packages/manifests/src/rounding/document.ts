import { warnOnce } from "../errors/warn-once";
import { isObject } from "../json/objects";
import type { Json } from "../json/types";
import { isBoundKeyword, isSchemaBound } from "./schema-bounds";
import { isLarge, isRounded, warnOfRoundedInteger } from "./warn";

/** The large integers of a text as they are written, by their offset in it. */
export type LargeIntegers = Map<number, bigint>;

/** Each costs a count of the lines before it, and a dump may hold thousands. */
const MOST_TO_NAME = 10;
const KEY_BEFORE = /(\w+)["']?\s*:\s*$/;
const LONGEST_KEY = 64;

/** Warns of those `integers` of a text that its `document` holds rounded, but for a schema's bounds. */
export function warnOfRounding(
  text: string,
  document: Json,
  integers: Iterable<[offset: number, integer: bigint]>,
  placeOf: (offset: number) => string,
): void {
  const uses: Uses = { asBound: new Set(), asData: new Set() };
  findUses(document, [], uses);
  if (uses.asData.size === 0) return;
  const rounded = [...integers].filter(([offset, integer]) => {
    if (!isRounded(integer) || !uses.asData.has(Number(integer))) return false;
    if (!uses.asBound.has(Number(integer))) return true;
    return !isBoundKeyword(KEY_BEFORE.exec(text.slice(Math.max(offset - LONGEST_KEY, 0), offset))?.[1] ?? "");
  });
  for (const [offset, integer] of rounded.slice(0, MOST_TO_NAME)) warnOfRoundedInteger(integer, placeOf(offset));
  const [offset] = rounded[MOST_TO_NAME] ?? [];
  if (offset === undefined) return;
  warnOnce(
    `${placeOf(offset)}: from here on, the document has ${rounded.length - MOST_TO_NAME} more of such rounded integers.`,
  );
}

interface Uses {
  asBound: Set<number>;
  asData: Set<number>;
}

function findUses(value: Json, path: (string | number)[], uses: Uses): void {
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) findInMember(value[index], index, undefined, path, uses);
  } else if (isObject(value)) {
    for (const key in value) findInMember(value[key], key, value.type, path, uses);
  } else if (typeof value === "number") uses.asData.add(value);
}

function findInMember(
  value: Json | undefined,
  step: string | number,
  holderType: unknown,
  path: (string | number)[],
  uses: Uses,
): void {
  if (typeof value === "number") {
    if (isLarge(value)) (isSchemaBound([...path, step], holderType) ? uses.asBound : uses.asData).add(value);
  } else if (typeof value === "object") {
    path.push(step);
    findUses(value, path, uses);
    path.pop();
  }
}
