/** Kubernetes' resource.Quantity: exactly `digits` × 10^`exponent`. */
export interface Quantity {
  readonly digits: bigint;
  readonly exponent: number;
  readonly format: "BinarySI" | "DecimalSI" | "DecimalExponent";
  /** The text it was read from, where Kubernetes prints that back unchanged. */
  readonly keptText?: string;
  /** Written with more digits than Go reads into an int64. CEL then takes it for no integer. */
  readonly isWide: boolean;
}

const DECIMAL_SUFFIXES = ["n", "u", "m", "", "k", "M", "G", "T", "P", "E"];
const BINARY_SUFFIXES = ["", "Ki", "Mi", "Gi", "Ti", "Pi", "Ei"];
const NANO = -9;
const MAX_BINARY = 2n ** 63n - 1n;

/** Longer texts and larger exponents count as malformed, so that arithmetic on them stays quick. */
const MAX_DIGITS = 10_000;

/** Undefined if malformed. */
export function parseQuantity(input: string | number): Quantity | undefined {
  const text = String(input);
  const match = text.length <= MAX_DIGITS && /^([+-]?)(\d*)(?:\.(\d*))?([a-zA-Z]{0,2}|[eE][+-]?\d+)$/.exec(text);
  if (!match || text === "") return undefined;
  const [, sign = "", whole = "", fraction = "", suffix = ""] = match;
  const quantity = fromParts(text, sign, whole, fraction, suffix);
  // Go reads a bare suffix such as `Gi` as zero, but not on its path for wide numbers.
  return quantity?.isWide && whole + fraction === "" ? undefined : quantity;
}

function fromParts(text: string, sign: string, whole: string, fraction: string, suffix: string): Quantity | undefined {
  const written = (whole.replace(/^0+/, "") || "0") + fraction;
  const digits = BigInt(sign + written);
  const binaryPower = BINARY_SUFFIXES.indexOf(suffix);
  if (binaryPower > 0) {
    const fitsMachineWord = fraction === "" && written.length + 3 * binaryPower <= 14;
    const keptText = fitsMachineWord && digits % 8n !== 0n ? text : undefined;
    return {
      ...capBinary(roundToNano(digits * 1024n ** BigInt(binaryPower), -fraction.length)),
      format: "BinarySI",
      keptText,
      isWide: !fitsMachineWord,
    };
  }
  const isExponent = /\d$/.test(suffix);
  if (!isExponent && !DECIMAL_SUFFIXES.includes(suffix)) return undefined;
  const exponent =
    (isExponent ? Number(suffix.slice(1)) : NANO + 3 * DECIMAL_SUFFIXES.indexOf(suffix)) - fraction.length;
  if (Math.abs(exponent) > MAX_DIGITS) return undefined;
  const isWide = written.length > 18 || exponent < NANO;
  const looksCanonical = !isWide && exponent % 3 === 0 && !/^0|000$/.test(written);
  const format = isExponent ? "DecimalExponent" : "DecimalSI";
  return { ...roundToNano(digits, exponent), format, isWide, keptText: looksCanonical ? text : undefined };
}

type Amount = Pick<Quantity, "digits" | "exponent">;

const magnitude = (value: bigint) => (value < 0n ? -value : value);
const nanosOf = ({ digits, exponent }: Amount) => digits * 10n ** BigInt(exponent - NANO);

function roundToNano(digits: bigint, exponent: number): Amount {
  if (exponent >= NANO) return { digits, exponent };
  const divisor = 10n ** BigInt(NANO - exponent);
  const rounded = (magnitude(digits) + divisor - 1n) / divisor;
  return { digits: digits < 0n ? -rounded : rounded, exponent: NANO };
}

function capBinary(amount: Amount): Amount {
  if (magnitude(nanosOf(amount)) <= MAX_BINARY * 10n ** 9n) return amount;
  return { digits: amount.digits < 0n ? -MAX_BINARY : MAX_BINARY, exponent: 0 };
}

/** The text that the API server stores: `0.5` is `500m`, and `1024Mi` is `1Gi`. */
export function canonicalQuantity(quantity: Quantity): string {
  if (quantity.keptText !== undefined) return quantity.keptText;
  const nanos = nanosOf(quantity);
  if (nanos === 0n) return "0";
  const whole = nanos / 10n ** 9n;
  if (quantity.format === "BinarySI" && whole * 10n ** 9n === nanos && magnitude(whole) >= 1024n) {
    const [digits, power] = factorOut(whole, 1024n);
    return `${digits}${BINARY_SUFFIXES[power] ?? ""}`;
  }
  const [digits, power] = factorOut(nanos, 1000n);
  if (quantity.format !== "DecimalExponent") return `${digits}${DECIMAL_SUFFIXES[power] ?? ""}`;
  const exponent = NANO + 3 * power;
  return exponent === 0 ? String(digits) : `${digits}e${exponent}`;
}

function factorOut(value: bigint, base: bigint): [rest: bigint, power: number] {
  let [rest, power] = [value, 0];
  for (; rest % base === 0n; power++) rest /= base;
  return [rest, power];
}

export function compareQuantities(a: Quantity, b: Quantity): -1 | 0 | 1 {
  const difference = nanosOf(a) - nanosOf(b);
  return difference === 0n ? 0 : difference < 0n ? -1 : 1;
}

export function addQuantities(a: Quantity, b: Quantity): Quantity {
  const exponent = Math.min(a.exponent, b.exponent);
  const digits = (nanosOf(a) + nanosOf(b)) / 10n ** BigInt(exponent - NANO);
  return { digits, exponent, format: a.digits === 0n ? b.format : a.format, isWide: a.isWide || b.isWide };
}
