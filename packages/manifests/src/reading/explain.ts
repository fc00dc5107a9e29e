import { Char } from "./chars";
import type { Malformed } from "./malformed";

const RENDER_IT = "Render it first, with `helm template`.";
/** A blank that YAML takes for text, as indentation or after a colon or dash. Web pages and chat programs leave them. */
const FALSE_SPACE = /(?:^ *-?|:)([\xa0\u2000-\u200b\u202f\u3000])/m;

/** The problem, led by its likely cause where that is hard to see. */
export function explain(text: string, { offset, problem }: Malformed): string {
  if (problem.includes("the limit of")) return problem;
  const at = text.charCodeAt(offset) === Char.Newline ? offset - 1 : offset;
  const lineStart = text.lastIndexOf("\n", at) + 1;
  const lineEnd = text.indexOf("\n", lineStart);
  const line = text.slice(lineStart, lineEnd < 0 ? undefined : lineEnd);
  // A line that is taken for text fails only when the next one holds a key.
  const above = text.slice(text.lastIndexOf("\n", lineStart - 2) + 1, lineStart);
  const cause = falseSpaceIn(line, "this line") ?? falseSpaceIn(above, "the line above");
  if (cause) return `${cause} As it stands: ${problem}`;
  // A template in quotes, such as an alert's, is ordinary text.
  if (/^[^"'{]*\{\{/.test(line))
    return `this looks like an unrendered Helm template ("{{"). ${RENDER_IT} As YAML: ${problem}`;
  if (!/\{\{-?\s*(?:\.(?:Values|Release|Chart)|include|toYaml)\b/.test(text)) return problem;
  return `${problem} The text also looks like an unrendered Helm template. ${RENDER_IT}`;
}

function falseSpaceIn(line: string, name: string): string | undefined {
  const code = FALSE_SPACE.exec(line)?.[1]?.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  if (code === undefined) return undefined;
  const space = code === "00A0" ? "a no-break space" : "a special space";
  return `${name} has ${space} (U+${code}), which YAML takes for text. Replace it with a plain space.`;
}
