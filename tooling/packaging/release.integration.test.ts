import { join } from "node:path";
import { expect, test } from "vitest";
import { checkout, run, Scratch } from "./scratch";

test.each([
  ["mock", ["mock"]],
  ["jq", ["jq"]],
  ["operator", ["framework", "operator"]],
])("a changeset for %s raises the version of %j only", async (name, raised) => {
  using scratch = new Scratch();
  const clone = join(scratch.path, "clone");
  await scratch.run("git", "clone", "--quiet", checkout, clone);
  // Only this changeset counts, and the clone borrows the checkout's tools.
  await run(clone, "git", "rm", "--quiet", "--ignore-unmatch", ".changeset/*.md");
  await run(clone, "ln", "-s", join(checkout, "node_modules"), "node_modules");
  scratch.write("clone/.changeset/trial.md", `---\n"@hookrig/${name}": patch\n---\n\nA trial.\n`);
  await run(clone, join(checkout, "node_modules/.bin/changeset"), "version");

  const changed = await run(clone, "git", "diff", "--name-only", '-G"version":');
  expect(changed.trim().split("\n")).toEqual(raised.map((folder) => `packages/${folder}/package.json`));
});
