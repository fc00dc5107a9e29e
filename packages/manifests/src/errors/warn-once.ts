const MAX_REMEMBERED = 10_000;
const said = new Set<string>();

/** Prints a warning, unless this process has printed it before. */
export function warnOnce(message: string): void {
  if (said.has(message)) return;
  if (said.size >= MAX_REMEMBERED) said.clear();
  said.add(message);
  console.warn(`hookrig: ${message}`);
}
