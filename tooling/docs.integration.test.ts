import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { checkout, run } from "./packaging/scratch";

const listed = (folder, file) => readdirSync(join(checkout, folder)).map((name) => join(folder, name, file));
const pages = [
  "README.md",
  ...listed("docs", ""),
  ...listed("packages", "README.md"),
  ...listed("examples", "README.md"),
]
  .filter((page) => existsSync(join(checkout, page)))
  .map((page) => ({ page, text: readFileSync(join(checkout, page), "utf8") }));

test("the TypeScript in the docs type-checks, and the tests among it pass", async () => {
  // Inside the checkout, so that vitest and the compiler's paths resolve.
  const folder = join(checkout, ".reports/docs");
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(folder, { recursive: true });
  for (const { page, text } of pages) {
    const own = join(folder, page.replaceAll("/", "-"));
    for (const [index, [, code]] of [...text.matchAll(/^```ts\n(.*?)^```/gms)].entries()) {
      // A first line such as `// src/hook.ts` names a block, so that another on the page can import it.
      const name = /^\/\/ ([\w./-]+\.ts)\n/.exec(code)?.[1] ?? `${index}${code.includes('"vitest"') ? ".test" : ""}.ts`;
      mkdirSync(dirname(join(own, name)), { recursive: true });
      writeFileSync(join(own, name), `${code.replace('from "hookrig"', 'from "@hookrig/framework"')}export {};\n`);
    }
  }
  const compilerOptions = { noUnusedLocals: false, noUnusedParameters: false };
  writeFileSync(
    join(folder, "tsconfig.json"),
    JSON.stringify({ extends: "../../tsconfig.json", compilerOptions, include: ["."], exclude: [] }),
  );
  writeFileSync(
    join(folder, "vitest.config.mjs"),
    'import root from "../../vitest.config.ts";\nexport default { ...root, test: { server: root.test.server } };',
  );

  const bin = (name) => join(checkout, "node_modules/.bin", name);
  expect(await run(folder, bin("tsc"))).toBe("");
  expect(await run(folder, bin("vitest"), "run")).toMatch(/Tests .*\d+ passed/);
});

test("every link between pages leads somewhere", () => {
  const anchorsOf = (path) =>
    [...readFileSync(path, "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = pages.flatMap(({ page, text }) => {
    const prose = text.replace(/```.*?```|`[^`\n]*`/gs, "");
    return [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(([link, file, anchor]) => {
      const path = file ? join(checkout, dirname(page), file) : join(checkout, page);
      return existsSync(path) && (!anchor || anchorsOf(path).includes(anchor)) ? [] : `${page}: ${link}`;
    });
  });
  expect(broken).toEqual([]);
});
