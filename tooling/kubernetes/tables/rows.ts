import { Problem } from "../problem";

/** The tables' name for a Go type or an OpenAPI schema: `core.v1.Pod`, or with no API version `resource.Quantity`. */
export function shortName(fullName: string): string {
  const parts = fullName.split(/[./]/);
  return parts.slice(/^v\d/.test(parts.at(-2) ?? "") ? -3 : -2).join(".");
}

export function byName([a]: readonly [string, ...unknown[]], [b]: readonly [string, ...unknown[]]): number {
  return a < b ? -1 : Number(a > b);
}

/** The source of a constant that the fake's `rowReader` reads. */
export function rowsConstant(constant: string, rows: (readonly [name: string, row: unknown])[]): string {
  const twice = rows.find(([name], index) => rows.findIndex(([other]) => other === name) !== index);
  if (twice) throw new Problem(`Two rows of ${constant} are named ${twice[0]}. Tell them apart in tables/rows.ts.`);
  const lines = rows.map(([name, row]) => `${name} ${JSON.stringify(row)}\n`).join("");
  return `export const ${constant}: string = \`\n${lines.replace(/[\\`]|\$\{/g, "\\$&")}\`;\n`;
}
