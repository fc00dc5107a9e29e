/** The most that one text may hold, in bytes or characters. */
export const MAX_INPUT_SIZE = 256 * 1024 * 1024;

/** The most values that aliases may add to one text, beyond one for each of its characters. */
export const MAX_ALIASED_VALUES = 1_000_000;
