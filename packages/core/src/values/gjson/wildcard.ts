import type { Work } from "./work";

/** Whether `text` fits a pattern in which `*` is any text, `?` any one character, and `\` an escape. */
export function fitsWildcard(text: string, pattern: string, work: Work): boolean {
  const characters = [...text];
  const parts = pattern.match(/\\?[\s\S]/gu) ?? [];
  let part = 0;
  // Only the latest star is ever retried, which keeps the time within text × pattern.
  let retryPart = -1;
  let retryAt = 0;
  work.spendOnText(pattern);
  for (let at = 0; at < characters.length; work.spend(0.25)) {
    const wanted = parts[part++];
    if (wanted === "*") [retryPart, retryAt] = [part, at];
    else if (wanted === "?" || (wanted?.startsWith("\\") ? wanted.slice(1) : wanted) === characters[at]) at++;
    else if (retryPart < 0) return false;
    else [part, at] = [retryPart, ++retryAt];
  }
  return parts.slice(part).every((rest) => rest === "*");
}
