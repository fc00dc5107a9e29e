/** A value, which is a promise only where something had to be waited for. */
export type Eventually<T> = T | Promise<T>;
