import type { Value } from "./values";

export const MACROS = {
  all: "test",
  exists: "test",
  exists_one: "test",
  existsOne: "test",
  filter: "test",
  map: "value",
  transformList: "value",
  transformMap: "value",
  transformMapEntry: "value",
  optMap: "value",
  optFlatMap: "value",
  sortBy: "value",
  bind: "value",
} as const;

export interface Entry {
  key?: Expression;
  value: Expression;
  /** Written `?value`: left out when it is empty. */
  isOptional: boolean;
}

/** `at` is the offset in the source at which an error is shown. */
export type Expression = { at: number } & (
  | { kind: "literal"; value: Value }
  | { kind: "name"; name: string }
  | { kind: "select"; operand: Expression; field: string; mode: "value" | "optional" | "has" }
  | { kind: "index"; operand: Expression; index: Expression; isOptional: boolean }
  | { kind: "call"; name: string; args: Expression[] }
  | { kind: "logic"; decisive: boolean; left: Expression; right: Expression }
  | { kind: "choice"; condition: Expression; whenTrue: Expression; whenFalse: Expression }
  | { kind: "list" | "map"; entries: Entry[] }
  | {
      kind: "macro";
      name: keyof typeof MACROS;
      range: Expression;
      variables: string[];
      filter?: Expression;
      body: Expression;
    }
);

export type Node<Kind> = Expression & { kind: Kind };

/** Why an expression does not compile. */
export class CompileFault {
  constructor(
    readonly message: string,
    readonly at: number,
  ) {}

  /** In cel-go's layout, which the API server passes on. */
  describe(source: string): string {
    const before = source.slice(0, this.at).split("\n");
    const column = before.at(-1)?.length ?? 0;
    const line = source.split("\n")[before.length - 1];
    return `ERROR: <input>:${before.length}:${column + 1}: ${this.message}\n | ${line}\n | ${".".repeat(column)}^`;
  }
}
