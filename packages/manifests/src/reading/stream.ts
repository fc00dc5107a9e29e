import type { Json } from "../json/types";
import { lineAt } from "./malformed";

/** The documents of one text, and where each lies in it. Empty and null documents are left out, and not counted. */
export class Stream {
  readonly documents: Json[] = [];
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  /** How many documents at the start were read as JSON. */
  jsonCount = 0;
  /** Those of the YAML documents, if `logsKeys`. */
  readonly repeatedKeys: { document: number; offset: number; key: string }[] = [];

  constructor(
    public text: string,
    readonly source: string | undefined,
    readonly logsKeys = false,
  ) {}

  add(document: Json, start: number, end: number): void {
    if (document === null) return;
    this.documents.push(document);
    this.starts.push(start);
    this.ends.push(end);
  }

  textOf(index: number): string {
    return this.text.slice(this.starts[index], this.ends[index]);
  }

  /** Such as `state.yaml, document 3, line 40`. */
  describe(index: number, offset = this.starts[index] ?? 0): string {
    return `${this.source ? `${this.source}, ` : ""}document ${index + 1}, line ${lineAt(this.text, offset)}`;
  }
}
