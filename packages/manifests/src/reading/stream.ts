import { InputError } from "../errors/input-error";
import type { Json } from "../json/types";
import { Budget } from "./budget";
import { explain } from "./explain";
import { readJsonDocuments } from "./json-stream";
import { lineAt, Malformed } from "./malformed";
import { readYamlDocuments } from "./yaml/documents";
import { normalize } from "./yaml/normalize";

// Where JSON fails, Kubernetes skips the blanks left on that line, Unicode's included, before it turns to YAML.
const BLANKS_OF_LINE = /^[^\S\r\n\ufeff]+/;
const ODD_BLANK_BEFORE_BRACE = /^[ \t]*[^\S \t\r\n\ufeff]\s*\{/;

/** The documents of one text, and where each lies in it. Empty and null documents are left out, and not counted. */
export class Stream {
  readonly documents: Json[] = [];
  readonly starts: number[] = [];
  readonly ends: number[] = [];

  constructor(
    public text: string,
    readonly source: string | undefined,
  ) {}

  add(document: Json, start: number, end: number): void {
    if (document === null) return;
    this.documents.push(document);
    this.starts.push(start);
    this.ends.push(end);
  }

  /** Such as `state.yaml, document 3, line 40`. */
  describe(index: number, offset = this.starts[index] ?? 0): string {
    return `${this.source ? `${this.source}, ` : ""}document ${index + 1}, line ${lineAt(this.text, offset)}`;
  }
}

export function readStream(text: string, source: string | undefined): Stream {
  const stream = new Stream(text, source);
  const budget = new Budget(text.length);
  try {
    const jsonEnd = readJsonDocuments(stream, budget);
    if (jsonEnd === text.length) return stream;
    if (jsonEnd === 0 && !ODD_BLANK_BEFORE_BRACE.test(text)) stream.text = normalize(text);
    else stream.text = text.slice(0, jsonEnd) + normalize(text.slice(jsonEnd).replace(BLANKS_OF_LINE, ""));
    readYamlDocuments(stream, jsonEnd, budget);
    return stream;
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    const place = stream.describe(stream.documents.length, error.offset);
    throw new InputError(`${place}: ${explain(stream.text, error)}`);
  }
}
