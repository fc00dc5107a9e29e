import { countRunes } from "@hookrig/manifests/internal";

// In characters. Once the texts exceed the first limit together, each is cut to the second.
const MAX_IN_ALL = 4096;
const MAX_WHEN_CUT = 256;

/** The values of an answer's Warning headers. */
export function warningHeaders(warnings: readonly string[]): string[] {
  let sent: string[] = [];
  let size = 0;
  let isCutting = false;
  for (const whole of new Set(warnings)) {
    if (isCutting && size >= MAX_IN_ALL) break;
    const text = isCutting ? cut(whole) : whole;
    // The server drops what no header can hold.
    if (text === "" || /\p{Control}/u.test(text)) continue;
    sent.push(text);
    size += countRunes(text);
    if (isCutting || size <= MAX_IN_ALL) continue;
    isCutting = true;
    sent = sent.map(cut);
    size = countRunes(sent.join(""));
  }
  // A header holds bytes.
  return sent.map((text) => `299 - "${Buffer.from(text.replace(/["\\]/g, "\\$&")).toString("latin1")}"`);
}

function cut(text: string): string {
  return [...text.slice(0, 2 * MAX_WHEN_CUT)].slice(0, MAX_WHEN_CUT).join("");
}
