import type jsep from "jsep";
import { loadJsep, loadRe2 } from "../libraries.lazy.cjs";
import { once } from "../memoize";
import { evaluate, type Variables } from "./evaluate";

const METHODS = "endsWith includes indexOf match startsWith test toLowerCase toUpperCase trim";

/** The parser that `jsonpath-plus` uses for filters, with the same grammar. */
const parser = /* @__PURE__ */ once(() => {
  const { jsep, plugins } = loadJsep();
  jsep.plugins.register(...plugins);
  jsep.addUnaryOp("typeof");
  jsep.addUnaryOp("void");
  jsep.addLiteral("undefined", undefined);
  return jsep;
});

/**
 * A filter of a JSONPath, for the library's `eval` option. Its own safe mode would let a filter call `pop` or `repeat`,
 * and backtrack in a regular expression.
 */
export class Filter {
  readonly #expression: jsep.Expression;

  // The library keys its cache by this text, and would otherwise print the class for every item.
  static toString(): string {
    return "hookrig";
  }

  constructor(code: string) {
    this.#expression = parser()(code);
    restrict(this.#expression);
  }

  runInNewContext(context: object): unknown {
    try {
      return evaluate(this.#expression, context as Variables);
    } catch (error) {
      // An item that lacks the field, or has another type there, does not match.
      if ((error as Error).name === "TypeError") return false;
      throw error;
    }
  }
}

function restrict(node: jsep.Expression): void {
  if (node.type === "AssignmentExpression") throw new Error('"=" assigns; compare with "=="');
  if (node.type === "CallExpression") checkCall(node as jsep.CallExpression);
  if (node.type !== "Literal") {
    for (const child of Object.values(node)) {
      if (typeof child === "object" && child !== null) restrict(child as jsep.Expression);
    }
  } else if (isPattern(node)) node.value = linearPattern(node.value as RegExp);
}

function isPattern(node: jsep.Expression | undefined): boolean {
  return node?.type === "Literal" && typeof node.value === "object" && node.value !== null;
}

function checkCall({ callee, arguments: given }: jsep.CallExpression): void {
  const method = callee.computed ? undefined : (callee.property as jsep.Identifier | undefined)?.name;
  if (!METHODS.split(" ").includes(method ?? ""))
    throw new Error(`a filter may only call ${METHODS.replaceAll(" ", ", ")}`);
  if (method === "match" && !isPattern(given[0])) throw new Error("match takes a pattern such as /^web/");
}

function linearPattern({ source, flags }: RegExp): object {
  const modes = flags.replace(/[^ims]/g, "");
  const pattern = loadRe2().RE2JS.compile(modes ? `(?${modes})${source}` : source);
  const test = (text: unknown) => typeof text === "string" && pattern.matcher(text).find();
  return { test, [Symbol.match]: (text: string) => test(text) || null };
}
