import type { Field } from "../../fields/field";

export function checkCollisionsGrow(object: Field, old: Field): void {
  const [count, before] = [object.at("status.collisionCount"), old.at("status.collisionCount").number];
  if (before !== undefined && (count.number === undefined || count.number < before))
    count.invalid("cannot be decremented", count.number ?? 0);
}
