import type { Json, JsonObject } from "../json/types";
import { isBoundKeyword, isSchemaBound } from "./schema-bounds";
import { isLarge, isRounded, warnOfRoundedInteger, warnOnce } from "./warn";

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
  integers: LargeIntegers,
  placeOf: (offset: number) => string,
): void {
  const uses: Uses = { asBound: new Set(), asData: new Set() };
  findUses(document, undefined, [], uses);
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

function findUses(value: Json, holder: JsonObject | undefined, path: (string | number)[], uses: Uses): void {
  if (typeof value === "number" && isLarge(value)) {
    (isSchemaBound(path, holder?.type) ? uses.asBound : uses.asData).add(value);
  }
  if (typeof value !== "object" || value === null) return;
  const mapping = Array.isArray(value) ? undefined : value;
  for (const [step, member] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    path.push(step);
    findUses(member, mapping, path, uses);
    path.pop();
  }
}
