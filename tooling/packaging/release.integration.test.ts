import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { checkout, run, Scratch } from "./scratch";

const scratch = new Scratch();
const clone = join(scratch.path, "clone");

beforeAll(async () => {
  await scratch.run("git", "clone", "--quiet", checkout, clone);
  await run(clone, "git", "checkout", "--quiet", "-B", "main");
  // Only the trial's changeset counts, and the clone borrows the checkout's tools.
  await run(clone, "git", "rm", "--quiet", "--ignore-unmatch", ".changeset/*.md");
  await run(clone, "ln", "-s", join(checkout, "node_modules"), "node_modules");
});
afterAll(() => scratch[Symbol.dispose]());

async function releasedBy(name, size) {
  scratch.write("clone/.changeset/trial.md", `---\n"@hookrig/${name}": ${size}\n---\n\nA trial.\n`);
  await run(clone, join(checkout, "node_modules/.bin/changeset"), "status", "--output", "status.json");
  const { releases } = JSON.parse(readFileSync(join(clone, "status.json"), "utf8"));
  return releases.flatMap((release) => (release.type === "none" ? [] : release.name)).sort();
}

test.each(readdirSync(join(checkout, "packages")))("a patch to %s releases no other package", async (name) => {
  expect(await releasedBy(name, "patch")).toEqual([`@hookrig/${name}`]);
});

test("a breaking change releases the packages that depend on it, and no more", async () => {
  expect(await releasedBy("operator", "major")).toEqual(["@hookrig/cli", "@hookrig/framework", "@hookrig/operator"]);
});
