import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { checkout } from "./packaging/scratch";

const sourceOf = (name) => join(checkout, "packages", name, "src");
const packages = readdirSync(join(checkout, "packages"));

/** Each name that a file imports or re-exports, with the module that it comes from. */
function namesIn(path) {
  const { statements } = ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest);
  return statements.flatMap(({ importClause, exportClause, moduleSpecifier }) => {
    const elements = (importClause?.namedBindings ?? exportClause)?.elements ?? [];
    return elements.map(({ propertyName, name }) => ({
      from: moduleSpecifier?.text,
      name: (propertyName ?? name).text,
    }));
  });
}

const imported = packages.flatMap((name) =>
  readdirSync(sourceOf(name), { recursive: true })
    .filter((file) => file.endsWith(".ts") && !/\.test\.ts$|(^|[\\/])fixtures[\\/]/.test(file))
    .flatMap((file) => namesIn(join(sourceOf(name), file))),
);

// Each such name is held to semver, so one that nobody needs only ties our hands.
test.each(packages.filter((name) => existsSync(join(sourceOf(name), "internal.ts"))))(
  "%s/internal lists only what a sibling's source imports",
  (name) => {
    const path = join(sourceOf(name), "internal.ts");
    const used = imported.filter(({ from }) => from === `@hookrig/${name}/internal`).map((each) => each.name);
    expect(readFileSync(path, "utf8")).not.toContain("export *");
    expect(namesIn(path).flatMap((each) => (used.includes(each.name) ? [] : each.name))).toEqual([]);
  },
);
