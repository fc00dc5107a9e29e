import type { Arithmetic, Comparison } from "../syntax/ast";
import { add, divide, modulo, multiply, subtract } from "../values/arithmetic";
import { compare, equal } from "../values/compare";
import { isTruthy, type Json } from "../values/json";

export const OPERATORS: Record<Arithmetic | Comparison | "//", (a: Json, b: Json) => Json> = {
  "+": add,
  "-": subtract,
  "*": multiply,
  "/": divide,
  "%": modulo,
  "//": (a, b) => (isTruthy(a) ? a : b),
  "==": equal,
  "!=": (a, b) => !equal(a, b),
  "<": (a, b) => compare(a, b) < 0,
  "<=": (a, b) => compare(a, b) <= 0,
  ">": (a, b) => compare(a, b) > 0,
  ">=": (a, b) => compare(a, b) >= 0,
};
