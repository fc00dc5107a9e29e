/** Makes a value on first use, so that importing the package builds no tables. */
export function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

/** Remembers a result for as long as its argument lives. */
export function memoizeByObject<K extends object, T>(make: (key: K) => T): (key: K) => T {
  const results = new WeakMap<K, T>();
  return (key) => {
    if (!results.has(key)) results.set(key, make(key));
    return results.get(key) as T;
  };
}

const MAX_REMEMBERED_TEXTS = 2000;

/** Remembers the results for the latest texts. */
export function memoizeByText<T extends object>(make: (text: string) => T): (text: string) => T {
  const results = new Map<string, T>();
  return (text) => {
    let result = results.get(text);
    if (result === undefined) {
      if (results.size >= MAX_REMEMBERED_TEXTS) results.clear();
      result = make(text);
      results.set(text, result);
    }
    return result;
  };
}
