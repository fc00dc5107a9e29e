import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { checkout } from "./packaging/scratch";

// A released name must stay. To accept a new one, run vitest with --update.
test("the public names are those of public-names.txt", async () => {
  const { exports } = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));
  const entries = [...Object.keys(exports).filter((subpath) => subpath !== "." && !subpath.endsWith(".json")), "./cli"];
  const lines = entries.sort().flatMap((entry) => {
    const [, name, file = "index"] = entry.split("/");
    const path = join(checkout, "packages", name, "src", `${file}.ts`);
    const { statements } = ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true);
    return statements
      .flatMap(exportedNames)
      .sort()
      .map((exported) => `@hookrig/${entry.slice(2)} ${exported}\n`);
  });
  await expect(lines.join("")).toMatchFileSnapshot("../public-names.txt");
});

function exportedNames(statement) {
  if (ts.isExportDeclaration(statement)) {
    if (!statement.exportClause) throw new Error(`List the names of ${statement.getText()}`);
    return statement.exportClause.elements.map(
      ({ name, isTypeOnly }) => `${name.text}${isTypeOnly || statement.isTypeOnly ? " (type)" : ""}`,
    );
  }
  if (!statement.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)) return [];
  const isType = ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement);
  return (statement.declarationList?.declarations ?? [statement]).map(
    ({ name }) => `${name.getText()}${isType ? " (type)" : ""}`,
  );
}
