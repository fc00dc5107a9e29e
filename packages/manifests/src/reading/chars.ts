/** Character codes. An enum, because the bundler inlines its members into the readers' loops. */
export enum Char {
  Tab = 0x09,
  Newline = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Bang = 0x21,
  DoubleQuote = 0x22,
  Hash = 0x23,
  Percent = 0x25,
  Ampersand = 0x26,
  SingleQuote = 0x27,
  Star = 0x2a,
  Plus = 0x2b,
  Comma = 0x2c,
  Dash = 0x2d,
  Dot = 0x2e,
  Zero = 0x30,
  Nine = 0x39,
  Colon = 0x3a,
  Greater = 0x3e,
  Question = 0x3f,
  At = 0x40,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  Backtick = 0x60,
  OpenBrace = 0x7b,
  Pipe = 0x7c,
  CloseBrace = 0x7d,
  ByteOrderMark = 0xfeff,
}

export function isBlank(char: number): boolean {
  return char === Char.Space || char === Char.Tab;
}

export function skipBlanks(text: string, from: number): number {
  let at = from;
  while (at < text.length && isBlank(text.charCodeAt(at))) at++;
  return at;
}

/** Skips blanks and line ends. */
export function skipWhitespace(text: string, from: number): number {
  let at = from;
  for (; at < text.length; at++) {
    const char = text.charCodeAt(at);
    if (char !== Char.Newline && char !== Char.Return && !isBlank(char)) break;
  }
  return at;
}

/** The offset of the quote that ends the JSON string which opens here. */
export function closingQuote(text: string, opening: number): number {
  let at = opening + 1;
  for (; at < text.length; at++) {
    const char = text.charCodeAt(at);
    if (char === Char.DoubleQuote) break;
    if (char === Char.Backslash) at++;
  }
  return at;
}
