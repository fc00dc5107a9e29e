/**
 * Looks names up in a table that is one text, with a name, a space and JSON on each line. Only the rows that are asked
 * for are parsed: as JSON or as an object literal, the whole table would cost several milliseconds at the first write.
 */
export function rowReader<Row>(table: string): (name: string) => Row | undefined {
  const parsed = new Map<string, Row>();
  return (name) => {
    const known = parsed.get(name);
    if (known !== undefined || /\s/.test(name)) return known;
    const lineBreak = table.indexOf(`\n${name} `);
    if (lineBreak < 0) return undefined;
    const start = lineBreak + name.length + 2;
    const row: Row = JSON.parse(table.slice(start, table.indexOf("\n", start)));
    parsed.set(name, row);
    return row;
  };
}

/** Every row of such a table, with its name. */
export function allRows<Row>(table: string): [name: string, row: Row][] {
  return table
    .trim()
    .split("\n")
    .map((line) => [line.slice(0, line.indexOf(" ")), JSON.parse(line.slice(line.indexOf(" ")))]);
}
