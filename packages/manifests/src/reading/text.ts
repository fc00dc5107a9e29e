import { isUtf8 } from "node:buffer";
import { InputError } from "../errors/input-error";
import { MAX_INPUT_SIZE } from "./limits";

const BOM = 0xfeff;
const SAVE_AS_UTF8 = "Save it as UTF-8.";

/** The text of UTF-8 or UTF-16 bytes, without its byte order mark. Any other encoding is refused. */
export function decodeText(input: string | Uint8Array, source = "the input"): string {
  if (typeof input !== "string" && !ArrayBuffer.isView(input)) {
    throw new InputError(`${source}: expected text or bytes, but got ${describeType(input)}.`);
  }
  refuseOversized(typeof input === "string" ? input.length : input.byteLength, source);
  const text =
    typeof input === "string" ? input : decode(Buffer.from(input.buffer, input.byteOffset, input.byteLength), source);
  return text.charCodeAt(0) === BOM ? text.slice(1) : text;
}

export function refuseOversized(size: number, source: string): void {
  if (size <= MAX_INPUT_SIZE) return;
  throw new InputError(`${source}: larger than the limit of ${MAX_INPUT_SIZE / 2 ** 20} MiB. Split it into parts.`);
}

export function describeType(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return "a list";
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

function decode(bytes: Buffer, source: string): string {
  const start = bytes.toString("hex", 0, 4);
  if (start.startsWith("1f8b")) throw new InputError(`${source}: compressed with gzip. Unpack it first.`);
  if (/^(fffe0000|0000feff|000000..|..000000)$/.test(start)) {
    throw new InputError(`${source}: the encoding is UTF-32, which cannot be read. ${SAVE_AS_UTF8}`);
  }
  // Without a mark, the zero half of an ASCII first character tells the order.
  if (/^(fffe|..00)/.test(start)) return decodeUtf16(bytes, "utf-16le", source);
  if (/^(feff|00..)/.test(start)) return decodeUtf16(bytes, "utf-16be", source);
  if (isUtf8(bytes)) return bytes.toString("utf8");
  throw new InputError(
    `${source}, line ${firstInvalidLine(bytes)}: the encoding is neither UTF-8 nor UTF-16 ` +
      `(it may be Latin-1 or Windows-1251, or not text at all). ${SAVE_AS_UTF8}`,
  );
}

function decodeUtf16(bytes: Buffer, encoding: "utf-16le" | "utf-16be", source: string): string {
  if (bytes.length % 2 === 0) {
    const text = (encoding === "utf-16le" ? bytes : Buffer.from(bytes).swap16()).toString("utf16le");
    if (!/[\0\p{Surrogate}]/u.test(text)) return text;
  }
  throw new InputError(`${source}: it starts like UTF-16, but is not valid in that encoding. ${SAVE_AS_UTF8}`);
}

function firstInvalidLine(bytes: Buffer): number {
  const repaired = Buffer.from(bytes.toString("utf8"));
  let line = 1;
  for (let i = 0; i < bytes.length && bytes[i] === repaired[i]; i++) if (bytes[i] === 0x0a) line++;
  return line;
}
