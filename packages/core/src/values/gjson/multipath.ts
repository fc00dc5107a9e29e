import { tryParse } from "./json-text";
import { signsOf } from "./syntax";

/** One member of `[a,b]` or `{"name":a,b}`. */
interface Selector {
  name: string;
  path: string;
}

/** The members of a multipath, given the text between its brackets. */
export function readSelectors(body: string): Selector[] {
  const selectors: Selector[] = [];
  let start = 0;
  let colon = -1;
  let depth = 0;
  // After a modifier, a colon brings its argument.
  let hasModifier = false;
  const close = (end: number) => {
    const path = body.slice(colon < 0 ? start : colon + 1, end);
    selectors.push({ name: colon > start ? givenName(body.slice(start, colon)) : impliedName(path), path });
    [start, colon, hasModifier] = [end + 1, -1, false];
  };
  for (const at of signsOf(body, 0)) {
    const char = body.charAt(at);
    if ("([{".includes(char)) depth++;
    else if (")]}".includes(char)) depth--;
    else if (char === "@") hasModifier ||= body[at - 1] === "." || body[at - 1] === "|";
    else if (depth === 0 && char === ",") close(at);
    else if (depth === 0 && char === ":" && colon < 0 && !hasModifier) colon = at;
  }
  close(body.length);
  return selectors;
}

function givenName(spelling: string): string {
  return spelling.startsWith('"') ? String(tryParse(spelling) ?? spelling) : spelling;
}

function impliedName(path: string): string {
  const last = path.split(/(?<!\\)[.|]/).at(-1) ?? "";
  return /[[\]{}()#|!]|[^ -\uffff]/.test(last) ? "_" : last;
}
