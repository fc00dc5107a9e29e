import { pathSegments } from "@hookrig/core/internal";
import { InputError, isJsonPath } from "@hookrig/manifests/internal";
import type { ValuesStore, ValuesTarget } from "../values/values-store";

/** Habits from other path languages. gjson takes each for a key, and finds nothing. */
const SLIPS: [RegExp, string][] = [
  [/\w\[(?:-?\d*|\*|"[^"]*"|'[^']*')\]/, "An item or a key comes after a dot, as in list.0.name."],
  [/^\/\w/, "A path has dots between its keys, and is no JSON Pointer."],
  [/^\.\w/, "A path does not start with a dot."],
  [/\w\.\.\w|\w\.$/, "It has a dot too many."],
];

/** For a path that was not found: why no run could ever make it exist, if that is so. */
export function whyNoSuchPath(values: ValuesStore, target: ValuesTarget, path: string): string | undefined {
  if (isJsonPath(path)) return undefined;
  // Within a query or a multipath, and after a backslash, these characters are text.
  const [plain = ""] = path.replace(/\\./gs, "_").split(/[(|{@!]|(?<=^|\.)\[/, 1);
  const reason =
    SLIPS.find(([slip]) => slip.test(plain === path ? plain : `${plain}_`))?.[1] ??
    unclosedQuery(path) ??
    values.whyImpossible?.(target, leadingKeys(path));
  return reason && `the path ${JSON.stringify(path)} cannot exist. ${reason}`;
}

function unclosedQuery(path: string): string | undefined {
  const bare = path.replace(/\\.|"(?:\\.|[^"\\])*"/gs, "");
  const isOpen = bare.includes("#(") && bare.split("(").length > bare.split(")").length;
  return isOpen ? "Its query lacks a closing parenthesis." : undefined;
}

/** The plain keys that a path starts with. */
function leadingKeys(path: string): string[] {
  const [start = ""] = /^(?:(?:\\.|[^\\.#*?|@!([{])+(?:\.|$))*/s.exec(path) ?? [];
  try {
    return pathSegments(start.replace(/(?<!\\)\.$/, ""));
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
