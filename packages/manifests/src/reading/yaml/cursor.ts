import { MAX_DEPTH } from "../../json/limits";
import type { JsonObject } from "../../json/types";
import type { LargeIntegers } from "../../rounding/document";
import type { Budget } from "../budget";
import { Char, isBlank } from "../chars";
import { TOO_DEEP } from "../limits";
import { Malformed } from "../malformed";
import { Anchors } from "./anchors";
import type { KeyLog } from "./key-log";

/** The column of the end of a document, which closes every block. */
export const END = -1;

/** Thrown on rare syntax that the fast reader leaves to the `yaml` library. */
export class Unsure {}

export const TAB_INDENT = "a tab is used as indentation. Indent with spaces.";

/** The fast reader's place in a text whose every line ends in `\n`, and which has no control characters. */
export class Cursor {
  /** The text with U+2028 and U+2029, which end a line in YAML 1.1, replaced by `\n`. */
  readonly text: string;
  /** A byte for each character of `text`, which V8 reads several times faster than it does a string. */
  readonly codes: Uint8Array;
  readonly anchors: Anchors;
  at = 0;
  lineStart = 0;
  /** The column of the token that `skip` last stopped at. */
  column = 0;
  /** Where the document ends, which is always the start of a line. */
  end = 0;
  depth = 0;
  /** Where each mapping starts. Only kept when an error is being described. */
  mappingStarts: Map<JsonObject, number> | undefined;
  /** Only kept for that too, and when repeated keys are sought. */
  keys: KeyLog | undefined;
  /** Those of the open document. */
  largeIntegers: LargeIntegers | undefined;

  constructor(
    readonly original: string,
    readonly budget: Budget,
  ) {
    const hasSeparators = original.includes("\u2028") || original.includes("\u2029");
    this.text = hasSeparators ? original.replace(/[\u2028\u2029]/g, "\n") : original;
    this.codes = toCodes(this.text);
    this.anchors = new Anchors(budget);
  }

  /** Moves to the first token of a document. */
  open(start: number, end: number): void {
    this.at = this.lineStart = this.text.charCodeAt(start) === Char.ByteOrderMark ? start + 1 : start;
    this.end = end;
    this.depth = 0;
    this.largeIntegers = undefined;
    this.anchors.clear();
    this.skip(false);
  }

  char(): number {
    return this.codes[this.at] ?? 0;
  }

  /** Whether `indicator` stands here with a blank or a line end after it. */
  isAt(indicator: Char): boolean {
    return this.char() === indicator && (this.codes[this.at + 1] ?? 0) <= Char.Space;
  }

  /** The offset of the first character from `from` that is no blank. */
  skipBlanks(from: number): number {
    let at = from;
    while (isBlank(this.codes[at] ?? 0)) at++;
    return at;
  }

  isFirstOnLine(): boolean {
    return this.skipBlanks(this.lineStart) === this.at;
  }

  /** Moves to the next token. Kubernetes takes a tab for a space only where no block could start. */
  skip(allowTabs: boolean, inFlow = false): void {
    const { codes, end } = this;
    let { at, lineStart } = this;
    let tabsAllowed = allowTabs;
    while (at < end) {
      const char = codes[at] ?? 0;
      if (char === Char.Space) at++;
      else if (char > Char.Hash) break;
      else if (char === Char.Newline) {
        lineStart = ++at;
        tabsAllowed = inFlow;
      } else if (char === Char.Hash) at = this.text.indexOf("\n", at);
      else if (char !== Char.Tab) break;
      else if (tabsAllowed) at++;
      else throw new Malformed(at, TAB_INDENT);
    }
    this.at = at;
    this.lineStart = lineStart;
    this.column = at < end ? at - lineStart : END;
  }

  noteInteger(offset: number, integer: bigint | undefined): void {
    if (integer !== undefined) this.largeIntegers = (this.largeIntegers ?? new Map()).set(offset, integer);
  }

  enterCollection(): void {
    if (++this.depth > MAX_DEPTH) throw this.failure(TOO_DEEP);
  }

  /** What the line end at `offset` and the empty lines after it become inside a folded scalar. */
  fold(offset: number, emptyLines: string): string {
    const lineEnd = this.original.charAt(offset);
    return lineEnd === "\n" ? emptyLines || " " : lineEnd + emptyLines;
  }

  failure(problem: string): Malformed {
    return new Malformed(this.at, problem);
  }
}

/** No syntax lies beyond ASCII, so one code can stand for every character that needs two bytes. */
function toCodes(text: string): Uint8Array {
  const codes = Buffer.from(text, "latin1");
  const first = text.search(/[\u0100-\uffff]/);
  for (let at = first; at >= 0 && at < text.length; at++) if (text.charCodeAt(at) > 0xff) codes[at] = 0xff;
  return codes;
}
