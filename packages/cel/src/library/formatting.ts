import { compareBytes, printFloat, quote } from "@hookrig/manifests/internal";
import type { Library } from "../environment";
import { fullTypeName } from "../run-faults";
import { fail, is, type List, numberOf, type Value } from "../values";
import { CLAUSE, clauseProblem, wrongArgument } from "./format-clauses";
import { printDuration, printTimestamp } from "./time";

const MAX_PRECISION = 100;
const RADIXES: Record<string, number> = { b: 2, o: 8, d: 10, x: 16, X: 16 };

const cannotFormat = (verb: string, value: Value) => fail(wrongArgument(verb, fullTypeName(value)));

function asText(value: Value): string {
  if (typeof value === "number") return printFloat(value);
  if (typeof value !== "object" || value === null) return String(value);
  switch (value.type) {
    case "uint":
    case "type":
    case "bytes":
      return String(value.value);
    case "duration":
      return printDuration(value);
    case "timestamp":
      return printTimestamp(value);
    case "list":
      return `[${value.items.map(asLiteral).join(", ")}]`;
    case "map": {
      const members = value.keys().map((key) => `${asLiteral(key)}:${asLiteral(value.get(key) ?? null)}`);
      return `{${members.sort(compareBytes).join(", ")}}`;
    }
    default:
      return cannotFormat("s", value);
  }
}

/** Inside a list or map, a value is written as CEL would read it. */
function asLiteral(value: Value): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "number") return Number.isFinite(value) ? value.toFixed(6) : quote(printFloat(value));
  if (is(value, "bytes")) return `b${quote(asText(value))}`;
  return is(value, "duration") || is(value, "timestamp") ? `${value.type}("${asText(value)}")` : asText(value);
}

function asFraction(verb: string, value: number, precision: number): string {
  if (!Number.isFinite(value)) return value.toLocaleString("en-US");
  if (verb === "f") {
    const digits = Math.min(precision, 20);
    const options = { minimumFractionDigits: digits, maximumFractionDigits: digits, roundingMode: "halfEven" } as const;
    // From its exact digits: 2.675 lies just under the half.
    const exact = value.toFixed(MAX_PRECISION) as `${number}`;
    return new Intl.NumberFormat("en-US", options).format(exact) + "0".repeat(precision - digits);
  }
  const [mantissa, exponent = ""] = value.toExponential(6).split("e");
  const raised = exponent
    .slice(1)
    .padStart(2, "0")
    .replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(Number(digit)));
  return `${mantissa}×10${exponent.startsWith("-") ? "⁻" : ""}${raised}`.padStart(precision);
}

function formatOne(verb: string, precision: number, value: Value): string {
  if (verb === "s") return asText(value);
  if (verb === "f" || verb === "e") {
    const number = typeof value === "string" && /^(NaN|-?Infinity)$/.test(value) ? Number(value) : value;
    return typeof number === "number" ? asFraction(verb, number, precision) : cannotFormat(verb, value);
  }
  const radix = RADIXES[verb];
  const whole = verb === "b" && typeof value === "boolean" ? BigInt(value) : numberOf(value);
  const raw = typeof value === "string" ? Buffer.from(value) : is(value, "bytes") ? value.value : undefined;
  const digits =
    typeof whole === "bigint"
      ? whole.toString(radix)
      : radix === 16 && raw
        ? raw.toString("hex")
        : cannotFormat(verb, value);
  return verb === "X" ? digits.toUpperCase() : digits;
}

export const formatting = (): Library => ({
  "string.format(list<dyn>): string": (template: string, { items }: List) => {
    let next = 0;
    return template.replace(CLAUSE, (clause, precision = "6", verb: string) => {
      if (clause === "%%") return "%";
      const problem = clauseProblem(verb, next, items.length);
      return problem
        ? fail(problem)
        : formatOne(verb, Math.min(Number(precision), MAX_PRECISION), items[next++] ?? null);
    });
  },
});
