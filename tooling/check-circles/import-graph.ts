import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import ts from "typescript";

/** What each file imports. Paths start at the repository's root. */
export type Graph = ReadonlyMap<string, readonly string[]>;

const SOURCE = /^packages\/[^/]+\/src\/.*\.[cm]?[jt]s$/;
const ONLY_FOR_TESTS = /\.test\.ts$|\/fixtures\//;

/** The sources of every package. An import of types alone counts, and so does a lazy one. */
export function importGraph(root: string): Graph {
  const files = new Set(
    readdirSync(join(root, "packages"))
      .flatMap((name) => filesIn(root, `packages/${name}/src`))
      .filter((file) => SOURCE.test(file) && !ONLY_FOR_TESTS.test(file))
      .sort(),
  );
  const importsOf = (file: string) =>
    specifiersIn(file, readFileSync(join(root, file), "utf8")).flatMap(
      (specifier) => candidatesFor(file, specifier).find((candidate) => files.has(candidate)) ?? [],
    );
  return new Map([...files].map((file) => [file, importsOf(file)]));
}

function filesIn(root: string, folder: string): string[] {
  const paths = readdirSync(join(root, folder), { recursive: true, encoding: "utf8" });
  return paths.map((path) => `${folder}/${path.replaceAll("\\", "/")}`);
}

/** All that a file imports or requires, in any form. */
export function specifiersIn(file: string, text: string): string[] {
  const specifiers: string[] = [];
  const visit = (node: ts.Node): void => {
    const specifier = specifierOf(node);
    if (specifier && ts.isStringLiteralLike(specifier)) specifiers.push(specifier.text);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest));
  return specifiers;
}

function specifierOf(node: ts.Node): ts.Node | undefined {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) return node.argument.literal;
  if (!ts.isCallExpression(node)) return undefined;
  const { expression: callee } = node;
  const loads = callee.kind === ts.SyntaxKind.ImportKeyword || (ts.isIdentifier(callee) && callee.text === "require");
  return loads ? node.arguments[0] : undefined;
}

function candidatesFor(importer: string, specifier: string): string[] {
  const [, sibling, entry = "index"] = /^@hookrig\/([^/]+)(?:\/(.+))?$/.exec(specifier) ?? [];
  if (sibling) return [`packages/${sibling}/src/${entry}.ts`];
  if (!specifier.startsWith(".")) return [];
  const path = posix.join(posix.dirname(importer), specifier);
  return [path, `${path}.ts`, path.replace(/js$/, "ts"), posix.join(path, "index.ts")];
}
