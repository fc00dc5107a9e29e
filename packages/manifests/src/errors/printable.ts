/** Text for a terminal: control characters but newline and tab are spelt out, so that data cannot move the cursor. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
