import { spend } from "../runtime/meter";
import { matchAt } from "../syntax/tokens";
import { toBytes } from "./bytes";
import { goQuote } from "./encode";
import { failure } from "./failures";

/** Goes over the first value of a JSON text, and fails at its first fault in the words of Go's decoder. */
export function failAtFault(text: string): void {
  new Scanner(text).scan();
}

class Scanner {
  private at = 0;

  constructor(private readonly text: string) {}

  scan(): void {
    this.skipBlanks();
    if (this.at === this.text.length) throw failure("EOF");
    const closers: string[] = [];
    do {
      spend(1);
      if (closers.at(-1) === "}") this.key();
      const closer = this.valueOrOpening();
      if (closer) closers.push(closer);
      else this.closeContainers(closers);
    } while (closers.length > 0);
  }

  private key(): void {
    this.skipBlanks();
    this.demand(/"/y, "looking for beginning of object key string");
    this.restOfString();
    this.skipBlanks();
    this.demand(/:/y, "after object key");
  }

  /** Gives the closing bracket, if it opened a container that has items. */
  private valueOrOpening(): string | undefined {
    this.skipBlanks();
    if (this.take(/\[[ \t\r\n]*\]|\{[ \t\r\n]*\}/y)) return undefined;
    const first = this.demand(/[[{"tfn\d-]/y, "looking for beginning of value");
    if (first === "[" || first === "{") return first === "[" ? "]" : "}";
    const word = ["true", "false", "null"].find((candidate) => candidate.startsWith(first));
    if (word) this.restOfWord(word);
    else if (first === '"') this.restOfString();
    else this.restOfNumber(first);
    return undefined;
  }

  private closeContainers(closers: string[]): void {
    for (let closer = closers.at(-1); closer; closer = closers.at(-1)) {
      this.skipBlanks();
      if (this.take(/,/y)) return;
      if (closer === "]") this.demand(/\]/y, "after array element");
      else this.demand(/\}/y, "after object key:value pair");
      closers.pop();
    }
  }

  private restOfWord(word: string): void {
    for (const letter of word.slice(1)) {
      if (this.text[this.at] !== letter) throw this.fault(`in literal ${word} (expecting '${letter}')`);
      this.at++;
    }
  }

  private restOfString(): void {
    for (;;) {
      spend(1);
      this.take(/[ !#-[\]-\uffff]+/y);
      if (this.demand(/["\\]/y, "in string literal") === '"') return;
      if (this.demand(/["\\/bfnrtu]/y, "in string escape code") !== "u") continue;
      for (let i = 0; i < 4; i++) this.demand(/[\da-f]/iy, "in \\u hexadecimal character escape");
    }
  }

  private restOfNumber(first: string): void {
    const digit = first === "-" ? this.demand(/\d/y, "in numeric literal") : first;
    if (digit !== "0") this.take(/\d+/y);
    if (this.take(/\./y)) this.demand(/\d+/y, "after decimal point in numeric literal");
    if (this.take(/e[+-]?/iy)) this.demand(/\d+/y, "in exponent of numeric literal");
  }

  private skipBlanks(): void {
    this.take(/[ \t\r\n]+/y);
  }

  private take(pattern: RegExp): string {
    const found = matchAt(pattern, this.text, this.at) ?? "";
    this.at += found.length;
    return found;
  }

  private demand(pattern: RegExp, context: string): string {
    const found = this.take(pattern);
    if (found === "") throw this.fault(context);
    return found;
  }

  private fault(context: string) {
    const [byte] = toBytes(this.text.slice(this.at, this.at + 2));
    if (byte === undefined) return failure("unexpected EOF");
    return failure(`invalid character ${goQuote(String.fromCharCode(byte), "'")} ${context}`);
  }
}
