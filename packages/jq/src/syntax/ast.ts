type Scalar = null | boolean | number | string;
export type Arithmetic = "+" | "-" | "*" | "/" | "%";
export type Comparison = "==" | "!=" | "<" | "<=" | ">" | ">=";

/** `at` is an offset in the filter, on the nodes that can fail to compile. */
export type Node =
  | { kind: "identity" }
  | { kind: "descend" }
  | { kind: "literal"; value: Scalar }
  | { kind: "format"; name: string }
  | { kind: "interpolation"; format: string; parts: (string | Node)[] }
  | { kind: "index"; target: Node; key: Node }
  | { kind: "slice"; target: Node; start: Node; end: Node }
  | { kind: "iterate"; target: Node }
  | { kind: "array"; items: Node | undefined }
  | { kind: "object"; entries: Entry[] }
  | { kind: "sign"; operator: "+" | "-"; operand: Node }
  | { kind: "binary"; operator: Arithmetic | Comparison; left: Node; right: Node }
  | { kind: "pipe" | "and" | "or" | "alternative" | "assign" | "modify"; left: Node; right: Node }
  | { kind: "update"; operator: Arithmetic | "//"; left: Node; right: Node }
  | { kind: "comma"; items: Node[] }
  | { kind: "if"; condition: Node; whenTrue: Node; whenFalse: Node }
  | { kind: "try"; body: Node; handler: Node | undefined }
  | { kind: "reduce"; source: Node; pattern: Pattern; start: Node; update: Node }
  | { kind: "foreach"; source: Node; pattern: Pattern; start: Node; update: Node; extract: Node }
  | { kind: "bind"; source: Node; patterns: Pattern[]; body: Node }
  | { kind: "label"; name: string; body: Node }
  | { kind: "break" | "variable"; name: string; at: number }
  | { kind: "call"; name: string; args: Node[]; at: number }
  | { kind: "define"; definitions: Definition[]; body: Node };

export type NodeOf<Kind extends Node["kind"]> = Node & { kind: Kind };

/** With no `value`, the entry takes the input's own value at the key. */
export interface Entry {
  key: Node;
  value: Node | undefined;
}

export interface Definition {
  name: string;
  parameters: string[];
  body: Node;
}

export type Pattern =
  | { kind: "variable"; name: string }
  | { kind: "array"; items: Pattern[] }
  | { kind: "object"; entries: { key: Node; patterns: Pattern[] }[] };

export const IDENTITY: Node = { kind: "identity" };

export function literal(value: Scalar): Node {
  return { kind: "literal", value };
}
