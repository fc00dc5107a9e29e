import { isUtf8 } from "node:buffer";
import { fitsInt64, printFloat } from "@hookrig/manifests/internal";
import { forTypes, type Library } from "../environment";
import { fullTypeName } from "../run-faults";
import { type Bytes, bytes, fail, int, type Uint, uint, type Value } from "../values";
import { ORDERED_TYPES } from "./operators";

export const cannotConvert = (to: string) => fail(`type conversion error from 'string' to '${to}'`);

function parseWhole(text: string, syntax: RegExp, fits: (value: bigint) => boolean, type: string): bigint {
  return syntax.test(text) && fits(BigInt(text)) ? BigInt(text) : cannotConvert(type);
}

function parseDouble(text: string): number {
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  if (/^nan$/i.test(text)) return Number.NaN;
  const isDecimal = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text);
  return isDecimal && Number.isFinite(Number(text)) ? Number(text) : cannotConvert("double");
}

function parseBool(text: string): boolean {
  if (/^(1|t|T|true|TRUE|True)$/.test(text)) return true;
  return /^(0|f|F|false|FALSE|False)$/.test(text) ? false : cannotConvert("bool");
}

export const conversions = (): Library => ({
  ...forTypes(ORDERED_TYPES, (type) => ({ [`${type}(${type}): ${type}`]: (value: Value) => value })),
  "dyn(A): dyn": (value: Value) => value,
  "type(A): type<A>": (value: Value) => ({ type: "type", value: fullTypeName(value) }),
  "bool(string): bool": parseBool,
  "bytes(string): bytes": (text: string) => bytes(Buffer.from(text)),
  "double(int): double": Number,
  "double(uint): double": ({ value }: Uint) => Number(value),
  "double(string): double": parseDouble,
  "int(uint): int": ({ value }: Uint) => int(value),
  "int(double): int": (value: number) =>
    Math.abs(value) < 2 ** 63 ? BigInt(Math.trunc(value)) : fail("integer overflow"),
  "int(string): int": (text: string) => parseWhole(text, /^[+-]?0*\d{1,19}$/, fitsInt64, "int"),
  "uint(int): uint": uint,
  "uint(double): uint": (value: number) => uint(value >= 0 && value < 2 ** 64 ? BigInt(Math.trunc(value)) : -1n),
  "uint(string): uint": (text: string) => uint(parseWhole(text, /^0*\d{1,20}$/, (value) => value < 2n ** 64n, "uint")),
  "string(bool): string": String,
  "string(int): string": String,
  "string(uint): string": ({ value }: Uint) => String(value),
  "string(double): string": printFloat,
  "string(bytes): string": ({ value }: Bytes) =>
    isUtf8(value) ? value.toString() : fail("invalid UTF-8 in bytes, cannot convert to string"),
});
