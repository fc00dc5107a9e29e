import { MAX_DEPTH } from "../../json/limits";
import { setOwn } from "../../json/objects";
import type { Json, JsonObject } from "../../json/types";
import type { Budget } from "../budget";
import { TOO_DEEP } from "../limits";
import { excerpt, Malformed } from "../malformed";

/** A long text weighs as many values, since whoever writes the data out pays for each copy. */
const CHARACTERS_PER_VALUE = 64;

/** It has no value until its node has been read to the end. */
export interface Anchor {
  value?: Json;
}

/** The anchors of one document. An alias gets a copy. */
export class Anchors {
  readonly #budget: Budget;
  #byName: Map<string, Anchor> | undefined;
  #lastCopy: Json | undefined;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  clear(): void {
    this.#byName = undefined;
  }

  define(name: string): Anchor {
    const anchor: Anchor = {};
    this.#byName ??= new Map();
    this.#byName.set(name, anchor);
    return anchor;
  }

  resolve(name: string, depth: number, offset: number): Json {
    const anchor = this.#byName?.get(name);
    if (anchor?.value === undefined) {
      const problem = anchor
        ? "stands inside its own anchor."
        : "has no anchor before it in this document. If it is text, put it in quotes.";
      throw new Malformed(offset, `the alias ${excerpt(`*${name}`)} ${problem}`);
    }
    this.#lastCopy = this.#copy(anchor.value, depth, offset);
    return this.#lastCopy;
  }

  /** Whether the collection that was just read came from an alias. */
  isAliased(collection: Json): boolean {
    return collection === this.#lastCopy;
  }

  #copy(value: Json, depth: number, offset: number): Json {
    this.#budget.spendOnAlias(typeof value === "string" ? weigh(value) + 1 : 1, offset);
    if (typeof value !== "object" || value === null) return value;
    if (depth >= MAX_DEPTH) throw new Malformed(offset, TOO_DEEP);
    if (Array.isArray(value)) return value.map((item) => this.#copy(item, depth + 1, offset));
    const copy: JsonObject = { ...value };
    for (const [key, member] of Object.entries(value)) {
      if (weigh(key) > 0) this.#budget.spendOnAlias(weigh(key), offset);
      setOwn(copy, key, this.#copy(member, depth + 1, offset));
    }
    return copy;
  }
}

function weigh(text: string): number {
  return Math.floor(text.length / CHARACTERS_PER_VALUE);
}
