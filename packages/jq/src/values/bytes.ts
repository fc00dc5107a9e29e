import { spend } from "../runtime/meter";
import { rewriteText, wellFormed } from "./text";

// A Go string may hold bytes that are not UTF-8, such as a decoded Secret. Each is kept as the lone surrogate
// U+DC00 + byte, so that encoding it again gives the same bytes.
const STRAY_BASE = 0xdc00;
const STRAY_BYTE = /[\udc80-\udcff]/u;
const UTF8_OR_STRAY =
  /((?:[\xc2-\xdf]|\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf])|[\x80-\xff]/g;

export function toBytes(text: string): Buffer {
  spend(text.length);
  if (wellFormed(text) === text) return Buffer.from(text);
  const asLatin1 = (character: string) =>
    STRAY_BYTE.test(character)
      ? String.fromCharCode(character.charCodeAt(0) - STRAY_BASE)
      : Buffer.from(character).toString("latin1");
  return Buffer.from(
    rewriteText(text, (piece) => piece.replace(/\P{ASCII}/gu, asLatin1)),
    "latin1",
  );
}

export function fromBytes(bytes: Buffer): string {
  const text = bytes.toString();
  if (!text.includes("\ufffd")) return text;
  const latin1 = bytes.toString("latin1");
  let result = "";
  let done = 0;
  for (const { 0: found, 1: valid, index } of latin1.matchAll(UTF8_OR_STRAY)) {
    spend(1);
    const character = valid
      ? Buffer.from(valid, "latin1").toString()
      : String.fromCharCode(STRAY_BASE + found.charCodeAt(0));
    result += latin1.slice(done, index) + character;
    done = index + found.length;
  }
  return result + latin1.slice(done);
}
