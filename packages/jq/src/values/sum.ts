import { append, spend } from "../runtime/meter";
import { add } from "./arithmetic";
import { copyInto, isObject, type Json } from "./json";
import { isKept } from "./numerals";

/** A running total by `+`. It copies its array or object once, and then grows it in place. */
export class Sum {
  private isOwnCopy = false;

  constructor(public total: Json) {}

  add(value: Json): void {
    spend(1);
    if (value === null && !isKept(this.total)) return;
    if (Array.isArray(this.total) && Array.isArray(value)) {
      if (!this.isOwnCopy) this.total = this.total.slice();
      for (const item of value) append(this.total, item);
      this.isOwnCopy = true;
    } else if (isObject(this.total) && isObject(value)) {
      this.total = copyInto(this.isOwnCopy ? this.total : copyInto({}, this.total), value);
      this.isOwnCopy = true;
    } else this.total = add(this.total, value);
  }
}
