import { MAX_DEPTH } from "../json/limits";

/** The most that one text may hold, in bytes or characters. */
export const MAX_INPUT_SIZE = 128 * 2 ** 20;

/**
 * The most values in one text, where an escape counts as one, and the most lines.
 * Size alone does not bound memory: `{},` takes twenty times its length.
 */
export const MAX_VALUES = 5_000_000;

/** The most values that aliases may add to a text, beyond one for each of its characters. */
export const MAX_ALIASED_VALUES = 1_000_000;

/** The most of one text that is handed to the `yaml` library, which needs far more time and memory. */
export const MAX_LIBRARY_SIZE = 256 * 2 ** 10;

/** What the library may be given at once. Its recursion overflows the stack at some 800 levels. */
export const MAX_LIBRARY_TOKENS = 1_000_000;
export const MAX_LIBRARY_DEPTH = 300;

export const TOO_DEEP = `nested past the limit of ${MAX_DEPTH} levels.`;
export const TOO_MANY_VALUES = `more values or lines than the limit of ${MAX_VALUES} for one text. Split it into parts.`;
