import type { Dialect } from "../dialect";
import { limits, limitText } from "../runtime/limits";
import { BadFilter } from "./bad-filter";
import { matchAt, readToken, type Token } from "./tokens";

/** The parser's place in a filter, with one token of lookahead. */
export class Cursor {
  token: Token;
  private depth = 0;

  constructor(
    readonly source: string,
    readonly dialect: Dialect,
  ) {
    this.token = readToken(source, 0);
  }

  moveTo(offset: number): void {
    this.token = readToken(this.source, offset);
  }

  next(): Token {
    const { token } = this;
    this.moveTo(token.at + token.text.length);
    return token;
  }

  sees(text: string): boolean {
    return this.token.text === text;
  }

  accept(text: string): boolean {
    if (!this.sees(text)) return false;
    this.next();
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected();
  }

  /** Takes a token of one of the kinds. A name from a module, `a::b`, can be used but never declared. */
  expectName(...kinds: Token["kind"][]): string {
    if (!kinds.includes(this.token.kind) || this.token.text.includes("::")) throw this.unexpected();
    return this.next().text;
  }

  /** One or more items with `separator` between them. */
  separated<T>(separator: string, parseItem: (cursor: Cursor) => T): T[] {
    const items = [parseItem(this)];
    while (this.accept(separator)) items.push(parseItem(this));
    return items;
  }

  /** Runs a rule that may come back to itself. */
  nested<T>(parse: (cursor: Cursor) => T): T {
    if (++this.depth > limits.filterDepth.most) throw new BadFilter(limitText(limits.filterDepth), this.token.at);
    const parsed = parse(this);
    this.depth--;
    return parsed;
  }

  unexpected(): BadFilter {
    const { kind, text, at } = this.token;
    if (kind === "end") return new BadFilter("unexpected EOF", at);
    if (kind === "quote" && !this.source.includes('"', at + 1)) return new BadFilter("unterminated string literal", at);
    const shown = kind === "quote" ? (matchAt(/"(?:\\.|[^"\\]){0,200}"/sy, this.source, at) ?? text) : text;
    return new BadFilter(`unexpected token ${JSON.stringify(shown)}`, at);
  }
}
