const WHOLE = ["int", "uint"];
const HEX = {
  types: [...WHOLE, "string", "bytes"],
  rule: "only integers, byte buffers, and strings can be formatted as hex",
};

/** The types that each clause of `format` takes. A fraction takes a string, for the names of NaN and infinity. */
const CLAUSES = new Map(
  Object.entries({
    s: {
      types: [...WHOLE, "double", "bool", "string", "bytes", "list", "map", "timestamp", "duration", "type", "null"],
      rule: "string clause can only be used on strings, bools, bytes, ints, doubles, maps, lists, types, durations, and timestamps",
    },
    d: { types: WHOLE, rule: "decimal clause can only be used on integers" },
    f: { types: ["double", "string"], rule: "fixed-point clause can only be used on doubles" },
    e: { types: ["double", "string"], rule: "scientific clause can only be used on doubles" },
    b: { types: [...WHOLE, "bool"], rule: "only integers and bools can be formatted as binary" },
    o: { types: WHOLE, rule: "octal clause can only be used on integers" },
    x: HEX,
    X: HEX,
  }),
);

export const CLAUSE = /%(?:\.(\d+))?(.?)/gs;

export function wrongArgument(verb: string, type: string): string {
  return `error during formatting: ${CLAUSES.get(verb)?.rule}, was given ${type}`;
}

/** Why the clause at `index` cannot be filled from so many arguments. */
export function clauseProblem(verb: string, index: number, count: number): string | undefined {
  if (verb === "") return "unexpected end of string";
  if (index >= count) return `index ${index} out of range`;
  return CLAUSES.has(verb) ? undefined : `could not parse formatting clause: unrecognized formatting clause "${verb}"`;
}

/** What the compiler finds wrong with a literal template, given a literal list with items of these types. */
export function templateProblem(template: string, types: string[]): string | undefined {
  const verbs = [...template.matchAll(CLAUSE)].filter(([clause]) => clause !== "%%").map(([, , verb = ""]) => verb);
  for (const [index, verb] of verbs.entries()) {
    const type = types[index] ?? "dyn";
    const problem = clauseProblem(verb, index, types.length);
    if (problem) return problem;
    if (type !== "dyn" && !CLAUSES.get(verb)?.types.includes(type)) return wrongArgument(verb, type);
  }
  if (types.length <= verbs.length) return undefined;
  return `too many arguments supplied to string.format (expected ${verbs.length}, got ${types.length})`;
}
