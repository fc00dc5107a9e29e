/** What is wrong at an offset of a text. `readStream` turns it into an `InputError` that names the line. */
export class Malformed {
  constructor(
    readonly offset: number,
    readonly problem: string,
  ) {}
}

/** The start of a user's text, fit to stand in a message. */
export function excerpt(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
