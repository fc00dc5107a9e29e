import type { Json } from "../json/types";
import { lineAt } from "./malformed";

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
