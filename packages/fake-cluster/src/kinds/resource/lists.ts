import type { Field } from "../../fields/field";
import { checkDistinct } from "../shared/field-checks/basic";

/** The bound of most lists in this group. */
export const MOST_ITEMS = 32;

export function checkList(list: Field, most: number, check: (item: Field) => void): void {
  for (const item of list.each()) check(item);
  list.atMostItems(most);
}

/** As `checkList`, where no two items are the same, or have the same `key`. */
export function checkSet(list: Field, most: number, check: (item: Field) => void, key?: string): void {
  checkList(list, most, check);
  const seen = new Set<string>();
  for (const item of list.each()) checkDistinct(key ? item.at(key) : item, seen);
}
