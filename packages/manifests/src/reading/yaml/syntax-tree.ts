import type { CST, Document, YAMLMap } from "yaml";
import { loadYaml } from "../../libraries.lazy.cjs";
import { MAX_LIBRARY_DEPTH, MAX_LIBRARY_TOKENS } from "../limits";
import { Malformed } from "../malformed";

// The library's own check for repeated keys is quadratic.
const OPTIONS = {
  schema: "failsafe",
  uniqueKeys: false,
  resolveKnownTags: false,
  merge: true,
  logLevel: "error",
} as const;

/**
 * The documents of a text as the `yaml` library sees their syntax, with every scalar as text.
 * The library has no limits of its own, so every call of it goes through here. Past one, it throws `Malformed`.
 */
export function syntaxTrees(text: string): Document.Parsed[] {
  const { Composer } = loadYaml();
  const tokens = [...tokensOf(text)];
  // It makes an Error for each fault, of which a text may have thousands, and their stacks take most of the time.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return [...new Composer(OPTIONS).compose(tokens)];
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

function* tokensOf(text: string): Generator<CST.Token> {
  const { Lexer, Parser } = loadYaml();
  const parser = new Parser();
  let count = 0;
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === "error") return;
    }
    if (parser.stack.length > MAX_LIBRARY_DEPTH) {
      throw new Malformed(parser.offset, `nested past the limit of ${MAX_LIBRARY_DEPTH} levels for this kind of YAML.`);
    }
    if (++count > MAX_LIBRARY_TOKENS) {
      throw new Malformed(parser.offset, `over the limit of ${MAX_LIBRARY_TOKENS} tokens for this kind of YAML.`);
    }
  }
  yield* parser.end();
}

/** The offset of a key that its mapping already has. */
export function findRepeatedKey(document: Document.Parsed): number | undefined {
  const { isScalar, visit } = loadYaml();
  let offset: number | undefined;
  const check = (_: unknown, { items }: YAMLMap) => {
    const seen = new Set<unknown>();
    for (const { key } of items) {
      if (!isScalar(key)) continue;
      if (seen.has(key.value)) offset ??= key.range?.[0];
      seen.add(key.value);
    }
  };
  visit(document, { Map: check });
  return offset;
}
