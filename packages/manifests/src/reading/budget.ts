import { MAX_ALIASED_VALUES, MAX_LIBRARY_SIZE, MAX_VALUES, TOO_MANY_VALUES } from "./limits";
import { Malformed } from "./malformed";

/** How many more values the documents of one text may hold. */
export class Budget {
  #values = MAX_VALUES;
  #aliased: number;
  /** The characters that may still be handed to the `yaml` library. */
  forLibrary = MAX_LIBRARY_SIZE;

  constructor(textLength: number) {
    this.#aliased = MAX_ALIASED_VALUES + textLength;
  }

  spend(offset: number): void {
    if (--this.#values < 0) throw new Malformed(offset, TOO_MANY_VALUES);
  }

  spendOnAlias(weight: number, offset: number): void {
    this.spend(offset);
    this.#aliased -= weight;
    if (this.#aliased >= 0) return;
    throw new Malformed(offset, `aliases expand past the limit of ${MAX_ALIASED_VALUES} values. Use fewer of them.`);
  }
}
