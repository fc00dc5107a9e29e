import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkout, Scratch } from "../../../../tooling/packaging/scratch";

const usersTest = readFileSync(new URL("fixtures/users-test.ts", import.meta.url), "utf8");
const COMPILE = "--strict --target es2022 --module nodenext --outDir out".split(" ");

// A copy, not a link: from the checkout, the declarations would find its Vitest and miss the project's Jest.
function installFramework(project) {
  const [from, to] = [join(checkout, "packages/framework"), join(project.path, "node_modules/@hookrig/framework")];
  for (const name of ["dist", "package.json"]) cpSync(join(from, name), join(to, name), { recursive: true });
  symlinkSync(join(from, "node_modules"), join(to, "node_modules"));
}

test.each([
  ["Jest's globals", ["jest@30", "@types/jest@30"], "", "cts", ["jest", "--rootDir", "out", "--testRegex", "cjs$"]],
  ["@jest/globals", ["jest@29"], "@jest/globals", "cts", ["jest", "--rootDir", "out", "--testRegex", "cjs$"]],
  ["Vitest", ["vitest@4.1", "vite@7"], "vitest", "mts", ["vitest", "run", "--dir", "out"]],
])("with %s alone", async (_, packages, runner, extension, command) => {
  using project = new Scratch();
  await project.run("npm", "install", "--no-audit", "typescript@5.9", "@types/node@20", ...packages);
  installFramework(project);
  const file = `users.test.${extension}`;
  project.write(file, `${runner && `import { expect, test } from "${runner}";\n`}${usersTest}`);

  await project.run("npx", "tsc", ...COMPILE, file);
  expect(await project.run("npx", ...command)).toContain("1 passed");
});
