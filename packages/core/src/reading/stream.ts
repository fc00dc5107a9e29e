import { InputError } from "../errors/input-error";
import type { Json } from "../json/types";
import { Budget } from "./budget";
import { Char, skipBlanks } from "./chars";
import { readJsonDocuments } from "./json-stream";
import { Malformed } from "./malformed";
import { readYamlDocuments } from "./yaml/documents";
import { normalize } from "./yaml/normalize";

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
    const last = Math.min(offset, this.text.length - 1);
    let line = 1;
    for (let at = this.text.indexOf("\n"); at >= 0 && at < last; at = this.text.indexOf("\n", at + 1)) line++;
    return `${this.source ? `${this.source}, ` : ""}document ${index + 1}, line ${line}`;
  }
}

export function readStream(text: string, source: string | undefined): Stream {
  const stream = new Stream(text, source);
  const budget = new Budget(text.length);
  try {
    const jsonEnd = readJsonDocuments(stream, budget);
    if (jsonEnd === text.length) return stream;
    if (jsonEnd === 0) stream.text = normalize(text);
    else stream.text = text.slice(0, jsonEnd) + normalize(text.slice(skipBlanks(text, jsonEnd)));
    readYamlDocuments(stream, jsonEnd, budget);
    return stream;
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    const place = stream.describe(stream.documents.length, error.offset);
    throw new InputError(`${place}: ${explain(stream.text, error)}`);
  }
}

const RENDER_IT = "Render it first, with `helm template`.";

function explain(text: string, { offset, problem }: Malformed): string {
  if (problem.includes("the limit of")) return problem;
  const at = text.charCodeAt(offset) === Char.Newline ? offset - 1 : offset;
  const lineStart = text.lastIndexOf("\n", at) + 1;
  const lineEnd = text.indexOf("\n", lineStart);
  const line = text.slice(lineStart, lineEnd < 0 ? undefined : lineEnd);
  // A template in quotes, such as an alert's, is ordinary text.
  if (/^[^"'{]*\{\{/.test(line))
    return `this looks like an unrendered Helm template ("{{"). ${RENDER_IT} As YAML: ${problem}`;
  if (!/\{\{-?\s*(?:\.(?:Values|Release|Chart)|include|toYaml)\b/.test(text)) return problem;
  return `${problem} The text also looks like an unrendered Helm template. ${RENDER_IT}`;
}
