/** What is wrong at an offset of a text. `readStream` turns it into an `InputError` that names the line. */
export class Malformed {
  constructor(
    readonly offset: number,
    readonly problem: string,
  ) {}
}

/** The number of the line that holds an offset. */
export function lineAt(text: string, offset: number): number {
  const last = Math.min(offset, text.length - 1);
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < last; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

/** The start of a user's text, fit to stand in a message. */
export function excerpt(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
