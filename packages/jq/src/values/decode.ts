import { running } from "../dialect";
import { reserveMemory, spend } from "../runtime/meter";
import { inapplicable, within } from "./failures";
import type { Json } from "./json";
import { failAtFault } from "./json-fault";
import { parseKeepingNumerals, parseUnsigningZeros } from "./numerals";

const SMALL_TEXT = 100_000;
const BYTES_A_VALUE = 64;

/** `fromjson`. */
export function decode(input: Json): Json {
  if (typeof input !== "string") throw inapplicable("fromjson", input);
  spend(input.length);
  // Nothing can interrupt `JSON.parse`, so there must be room for its result beforehand.
  if (input.length > SMALL_TEXT) reserveMemory(countValuesRoughly(input) * BYTES_A_VALUE);
  const value = parse(input);
  return (running.dialect.keepsNumerals ? parseKeepingNumerals(input) : parseUnsigningZeros(input)) ?? value;
}

function parse(input: string): Json {
  try {
    return JSON.parse(input);
  } catch {
    within("fromjson", input, [], () => failAtFault(input));
    throw inapplicable("fromjson", input);
  }
}

function countValuesRoughly(text: string): number {
  let count = 0;
  for (let i = 0; i < text.length; i++) if (text[i] === "," || text[i] === "[" || text[i] === "{") count++;
  return count;
}
