import { InputError } from "../errors/input-error";
import type { Json } from "../json/types";
import { loadJsonPath, loadVm } from "../libraries.lazy.cjs";
import { excerpt } from "../reading/malformed";
import { Filter } from "./filter";

const MAX_LENGTH = 2000;
const MAX_MILLISECONDS = 2000;

export function isJsonPath(path: string): boolean {
  return path[0] === "$" && (path[1] === "." || path[1] === "[");
}

/** The matches of a JSONPath; undefined if there are none. `callback` hears of each, and may throw to end the search. */
export function queryJsonPath(json: Json, path: string, callback?: (match: Json) => void): Json[] | undefined {
  try {
    checkSyntax(path);
    const { JSONPath } = loadJsonPath();
    const run = (): Json[] | undefined =>
      JSONPath({ path: withSpacedItems(path), json, eval: Filter, wrap: true, callback });
    // Each descent, union or step to a parent multiplies the work, even where nothing matches in the end.
    const matches = (path.match(/\.\.|[,^]/g)?.length ?? 0) > 1 ? withDeadline(run) : run();
    return matches?.length ? matches : undefined;
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`The JSONPath ${excerpt(path)} cannot be used: ${causeOf(error as Error)}.`);
  }
}

/** The library reads an unclosed bracket as part of a key, and so would find nothing without a word. */
function checkSyntax(path: string): void {
  if (path.length > MAX_LENGTH) throw new Error(`it is over the limit of ${MAX_LENGTH} characters`);
  const signs = path.replace(/'[^']*'|"[^"]*"|\\./g, "");
  if (signs.split("[").length !== signs.split("]").length) throw new Error('its "[" and "]" do not pair up');
  if (/\[\?(?!\()/.test(signs)) throw new Error("a filter needs parentheses, as in [?(@.name == 'a')]");
  if (/\[\?\(/.test(signs) && !signs.includes(")]")) throw new Error('a filter must end in ")]"');
}

/** The library knows `@` for the item before a dot or a space, but misses it in `@>1`. */
function withSpacedItems(path: string): string {
  const spaced = (filter: string) =>
    filter.replace(/'[^']*'|"[^"]*"|@(?=[<>=!]|\).$)/g, (text) => (text === "@" ? "@ " : text));
  return path.replace(/\(.*?\)[\]'](?!.\])/g, spaced);
}

function withDeadline<T>(run: () => T): T {
  // Only this fixed text is evaluated: `vm` is the one way to interrupt synchronous code.
  return loadVm().runInNewContext("run()", { run }, { timeout: MAX_MILLISECONDS });
}

function causeOf(error: NodeJS.ErrnoException): string {
  if (error.code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return `it ran past the limit of ${MAX_MILLISECONDS} ms`;
  if (error.name === "RangeError") return "it is nested too deeply, or finds too much";
  return error.message.replace(/^jsonPath: /, "").replaceAll("_$_v", "@");
}
