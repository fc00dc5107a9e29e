import { loadJsonPath, loadRe2 } from "./jsonpath.lazy.cjs";

const METHODS = "endsWith includes indexOf match startsWith test toLowerCase toUpperCase trim";
// The library renames `@` to `_$_v` before a dot or a space, but misses it in `@>1`.
const BARE_ITEM = /'[^']*'|"[^"]*"|@(?=[<>=!]|$)/g;

/** The parts of a node of the library's syntax tree that are looked at. */
interface Expression {
  type?: string;
  name?: string;
  value?: unknown;
  computed?: boolean;
  callee?: Expression;
  property?: Expression;
  arguments?: Expression[];
}

interface SafeScript {
  ast: Expression;
  runInNewContext(context: object): unknown;
}

/**
 * A filter of a JSONPath, run by the library's safe interpreter. That alone would let a filter call `pop` or `repeat`,
 * and backtrack in a regular expression. Its syntax tree is not public API, so package.json pins the version.
 */
export class Filter {
  readonly #script: SafeScript;

  // The library keys its cache by this text, and would otherwise print the class for every item.
  static toString(): string {
    return "hookrig";
  }

  constructor(code: string) {
    const { safeVm } = loadJsonPath().JSONPath.prototype as { safeVm: { Script: new (code: string) => SafeScript } };
    this.#script = new safeVm.Script(code.replace(BARE_ITEM, (text) => (text === "@" ? "_$_v" : text)));
    restrict(this.#script.ast);
  }

  runInNewContext(context: object): unknown {
    try {
      return this.#script.runInNewContext(context);
    } catch (error) {
      // An item that lacks the field, or has another type there, does not match.
      if ((error as Error).name === "TypeError") return false;
      throw error;
    }
  }
}

function restrict(node: Expression): void {
  if (node.type === "AssignmentExpression") throw new Error('"=" assigns; compare with "=="');
  if (node.type === "CallExpression") checkCall(node);
  if (node.type !== "Literal") {
    for (const child of Object.values(node)) if (typeof child === "object" && child !== null) restrict(child);
  } else if (isPattern(node)) node.value = linearPattern(node.value as RegExp);
}

function isPattern(node: Expression | undefined): boolean {
  return node?.type === "Literal" && typeof node.value === "object" && node.value !== null;
}

function checkCall({ callee, arguments: given }: Expression): void {
  const method = callee?.computed ? undefined : callee?.property?.name;
  if (!METHODS.split(" ").includes(method ?? ""))
    throw new Error(`a filter may only call ${METHODS.replaceAll(" ", ", ")}`);
  if (method === "match" && !isPattern(given?.[0])) throw new Error("match takes a pattern such as /^web/");
}

function linearPattern({ source, flags }: RegExp): object {
  const modes = flags.replace(/[^ims]/g, "");
  const pattern = loadRe2().RE2JS.compile(modes ? `(?${modes})${source}` : source);
  const test = (text: unknown) => typeof text === "string" && pattern.matcher(text).find();
  return { test, [Symbol.match]: (text: string) => test(text) || null };
}
