import type { Json } from "./values/json";

const BRAND = Symbol.for("hookrig.JqError");

/** A filter that does not compile, or a run that fails. */
export class JqError extends Error {
  static {
    Object.defineProperty(JqError.prototype, BRAND, { value: true });
  }

  /** Holds across copies of the package, such as its ESM and its CommonJS build. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this method, and must not claim its parent's instances
    if (this !== JqError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === "object" && value !== null && BRAND in value;
  }

  override name = "JqError";

  constructor(
    readonly stage: "compile" | "runtime",
    message: string,
    /** What the filter gave before it failed. */
    readonly outputs: Json[] = [],
  ) {
    super(message);
  }
}
