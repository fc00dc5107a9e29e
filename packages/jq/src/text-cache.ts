const MAX_ENTRIES = 500;
const MAX_CHARACTERS = 2_000_000;

/** Remembers what `make` gave for a text. The oldest entries go when there are too many, or their texts are too long. */
export function cachedByText<T>(make: (text: string) => T): (text: string) => T {
  const entries = new Map<string, T>();
  let characters = 0;
  return (text) => {
    const known = entries.get(text);
    if (known !== undefined) return known;
    const made = make(text);
    characters += text.length;
    for (const oldest of entries.keys()) {
      if (entries.size < MAX_ENTRIES && characters <= MAX_CHARACTERS) break;
      entries.delete(oldest);
      characters -= oldest.length;
    }
    entries.set(text, made);
    return made;
  };
}
