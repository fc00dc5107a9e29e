import { Misfit } from "./misfit";

/** Padded base64 as the server writes it back, without line breaks or stray bits. Throws a Misfit. */
export function canonicalBase64(text: string): string {
  const rewritten = Buffer.from(text, "base64").toString("base64");
  if (rewritten === text) return text;
  const offset = firstFault(text);
  if (offset === undefined) return rewritten;
  const message = `illegal base64 data at input byte ${offset}`;
  throw Misfit.malformed(message, `error decoding from json: ${message}`);
}

/** The offset that Go reports. Node's own decoder skips whatever it does not understand. */
function firstFault(text: string): number | undefined {
  const stop = text.search(/[^A-Za-z0-9+/\r\n]/);
  const pending = (stop < 0 ? text : text.slice(0, stop)).replace(/[\r\n]/g, "").length % 4;
  if (stop < 0) return pending === 0 ? undefined : text.length - pending;
  if (text[stop] !== "=" || pending < 2) return stop;
  let at = pastLineBreaks(text, stop + 1);
  if (pending === 2) {
    if (text[at] !== "=") return at === text.length ? at : at - 1;
    at = pastLineBreaks(text, at + 1);
  }
  return at < text.length ? at : undefined;
}

function pastLineBreaks(text: string, from: number): number {
  let at = from;
  while (text[at] === "\n" || text[at] === "\r") at++;
  return at;
}
