import { excerpt, Malformed } from "../malformed";
import { resolvePlain, type Scalar } from "./scalars";

const TIMESTAMP =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:[Tt](?=.*(?:Z|[-+]\d\d:\d\d)$)| +(?=[\d:.,]+$)|$)(?:(?:[01]?\d|2[0-3])(?::[0-5]?\d){2}(?:[.,]\d+)?(?:Z|[-+]\d\d:\d\d)?)?$/;

/** The meaning of a scalar under a tag such as `!!int`. Any tag that Kubernetes does not know means text. */
export function resolveTagged(tag: string, text: string, offset: number): Scalar {
  const scalar = convert(tag, text);
  if (scalar !== undefined) return scalar;
  throw new Malformed(offset, `${excerpt(text)} is not a valid ${tag}. Correct it, or remove the tag.`);
}

function convert(tag: string, text: string): Scalar | undefined {
  const scalar = resolvePlain(text);
  switch (tag) {
    case "!!null":
      return scalar === null ? null : undefined;
    case "!!bool":
      return typeof scalar === "boolean" ? scalar : undefined;
    case "!!int":
      return typeof scalar === "bigint" ? scalar : undefined;
    case "!!float":
      if (typeof scalar === "bigint" && scalar < 2n ** 63n) return Number(scalar);
      return typeof scalar === "number" ? scalar : undefined;
    case "!!timestamp":
      return isTimestamp(text) ? text : undefined;
    case "!!binary":
      return decodeBase64(text.replace(/[\r\n]/g, ""));
    default:
      return text;
  }
}

function isTimestamp(text: string): boolean {
  const [, year, month, day] = (TIMESTAMP.exec(text) ?? []).map(Number);
  if (year === undefined || month === undefined) return false;
  return new Date(Date.UTC(year, month - 1, day)).getUTCMonth() === month - 1;
}

function decodeBase64(text: string): string | undefined {
  if (text.length % 4 !== 0 || !/^[A-Za-z\d+/]*={0,2}$/.test(text)) return undefined;
  return Buffer.from(text, "base64").toString();
}
