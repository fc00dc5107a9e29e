import { quote } from "@hookrig/manifests/internal";
import { integerProblem } from "../shared/field-checks/integers";

// A Job lists its indexes as in "1,3-5,7".

type Interval = [first: number, last: number];

const outOfOrder = (previous: number, current: number) =>
  `non-increasing order, previous: ${previous}, current: ${current}`;

/** The interval, or what is wrong with it. */
function readInterval(text: string, completions: number): Interval | string {
  const ends = text.split("-");
  if (ends.length > 2)
    return `the fragment ${quote(text)} violates the requirement that an index interval can have at most two parts separated by '-'`;
  for (const end of ends) {
    if (integerProblem(end)) return `cannot convert string to integer for index: ${quote(end)}`;
    if (Number(end) >= completions) return `too large index: ${quote(end)}`;
  }
  const [first = 0, last] = ends.map(Number);
  return last !== undefined && last <= first ? outOfOrder(first, last) : [first, last ?? first];
}

const readAll = (text: string, completions: number) =>
  text === "" ? [] : text.split(",").map((part) => readInterval(part, completions));

/** How many indexes the text lists, which is none if it has a problem. */
export function countIndexes(text: string, completions: number): { count: number; problem?: string } {
  let [count, highest] = [0, -1];
  for (const interval of readAll(text, completions)) {
    if (typeof interval === "string") return { count: 0, problem: interval };
    const [first, last] = interval;
    if (first <= highest) return { count: 0, problem: outOfOrder(highest, first) };
    count += last - first + 1;
    highest = last;
  }
  return { count };
}

/** The first index that two ascending lists share. Malformed intervals are passed over. */
export function sharedIndex(some: string, others: string, completions: number): number | undefined {
  const stackOf = (text: string) =>
    readAll(text, completions)
      .filter((one) => typeof one !== "string")
      .reverse();
  const [left, right] = [stackOf(some), stackOf(others)];
  for (let a = left.pop(), b = right.pop(); a && b; ) {
    if (a[0] <= b[1] && b[0] <= a[1]) return Math.max(a[0], b[0]);
    if (a[0] <= b[0]) a = left.pop();
    else b = right.pop();
  }
  return undefined;
}
