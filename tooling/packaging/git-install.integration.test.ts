import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { expectCommandToRun, expectEntriesToLoad, fixture } from "./as-a-user";
import { checkout, Scratch } from "./scratch";

// This installs the last commit, not the working tree.
test("a git URL installs the command and every package", async () => {
  using project = new Scratch();
  await project.run("npm", "install", `git+${pathToFileURL(checkout)}`);
  await expectCommandToRun(project, "hookrig/");

  const { exports } = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));
  const entries = Object.keys(exports).filter((subpath) => !subpath.endsWith(".json"));
  await expectEntriesToLoad(
    project,
    entries.map((subpath) => join("hookrig", subpath)),
  );

  project.write("same-test.cjs", fixture("same-test.cjs"));
  const script = 'require("./same-test.cjs")(require("hookrig"), require("assert")).then(() => console.log("done"))';
  expect(await project.run("node", "-e", script)).toBe("done\n");
});
