/** The length of a text in code points. */
export function countRunes(text: string): number {
  let count = 0;
  for (const _ of text) count++;
  return count;
}
