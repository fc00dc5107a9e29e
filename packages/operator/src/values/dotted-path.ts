/** The path that `valuesGet` takes for these keys. */
export function dottedPath(segments: readonly string[]): string {
  return segments.map((segment) => segment.replace(/[\\.*?|#@]|^[[{!$]/g, "\\$&")).join(".");
}
