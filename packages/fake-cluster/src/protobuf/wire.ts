import type { ApiError } from "@hookrig/kube-client";
import { badRequest } from "@hookrig/kube-client/internal";

export const VARINT = 0;
export const FIXED64 = 1;
export const DELIMITED = 2;
const FIXED32 = 5;

/**
 * By field number: the JSON key (empty if the message is inlined), the type (`list:T` and `map:T` repeat), and whether
 * JSON leaves out the zero that protobuf always sends.
 */
export type Message = Record<number, [key: string, type: string, omitZero?: "omitZero"]>;

export interface WireField {
  number: number;
  wireType: number;
  /** The value's bytes, without its tag and length. */
  bytes: Buffer;
}

export function malformed(problem: string): ApiError {
  return badRequest(`the protobuf body is malformed: ${problem}`);
}

/** The fields of one message, in their order. */
export function* wireFields(message: Buffer): Generator<WireField> {
  for (let at = 0; at < message.length; ) {
    let start = endOfVarint(message, at);
    const tag = unsigned(message, at, start);
    const [number, wireType] = [Math.floor(tag / 8), tag % 8];
    if (number === 0) throw malformed("a field has the number 0");
    if (wireType === DELIMITED) {
      const lengthAt = start;
      start = endOfVarint(message, lengthAt);
      at = start + unsigned(message, lengthAt, start);
    } else if (wireType === VARINT) at = endOfVarint(message, start);
    else if (wireType === FIXED64 || wireType === FIXED32) at = start + (wireType === FIXED64 ? 8 : 4);
    else throw malformed(`field ${number} has the wire type ${wireType}`);
    if (at > message.length) throw malformed("unexpected EOF");
    yield { number, wireType, bytes: message.subarray(start, at) };
  }
}

/** The items of a packed list of integers. */
export function* packedFields({ number, bytes }: WireField): Generator<WireField> {
  for (let at = 0, end = 0; at < bytes.length; at = end) {
    end = endOfVarint(bytes, at);
    yield { number, wireType: VARINT, bytes: bytes.subarray(at, end) };
  }
}

export function signed(varint: Buffer, bits: 32 | 64): number {
  return varint.length < 5 ? unsigned(varint, 0, varint.length) : Number(exactly(varint, bits));
}

export function exactly(varint: Buffer, bits: 32 | 64): bigint {
  const value = varint.reduceRight((high, byte) => (high << 7n) | BigInt(byte & 0x7f), 0n);
  return BigInt.asIntN(bits, value);
}

function endOfVarint(bytes: Buffer, start: number): number {
  for (let at = start; at < start + 10; at++) {
    const byte = bytes[at];
    if (byte === undefined) throw malformed("unexpected EOF");
    if (byte < 0x80) return at + 1;
  }
  throw malformed("integer overflow");
}

function unsigned(bytes: Buffer, start: number, end: number): number {
  let value = 0;
  for (let at = end - 1; at >= start; at--) value = value * 128 + ((bytes[at] ?? 0) & 0x7f);
  return value;
}
