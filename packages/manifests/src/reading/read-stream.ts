import { InputError } from "../errors/input-error";
import { Budget } from "./budget";
import { explain } from "./explain";
import { readJsonDocuments } from "./json-stream";
import { Malformed } from "./malformed";
import { Stream } from "./stream";
import { readYamlDocuments } from "./yaml/documents";
import { normalize } from "./yaml/normalize";

// Where JSON fails, Kubernetes skips the blanks left on that line, Unicode's included, before it turns to YAML.
const BLANKS_OF_LINE = /^[^\S\r\n\ufeff]+/;
const ODD_BLANK_BEFORE_BRACE = /^[ \t]*[^\S \t\r\n\ufeff]\s*\{/;

export function readStream(text: string, source: string | undefined, logsKeys = false): Stream {
  const stream = new Stream(text, source, logsKeys);
  const budget = new Budget(text.length);
  try {
    const jsonEnd = readJsonDocuments(stream, budget);
    stream.jsonCount = stream.documents.length;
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
