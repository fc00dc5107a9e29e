import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { builtInResources } from "../registry/built-in";
import { strategyOf } from "./index";

const folders = readdirSync(new URL(".", import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isDirectory() && entry.name !== "shared")
  .map(({ name }) => name);

test.each(folders)("the folder %s holds kinds of that API group, and their rules are in force", async (folder) => {
  const kinds = (await import(`./${folder}/index.ts`))[`${folder}Kinds`];
  const ofGroup = builtInResources().filter(({ group }) => (group.split(".")[0] || "core") === folder);
  for (const [kind, strategy] of Object.entries(kinds)) {
    const resource = ofGroup.find((one) => one.kind === kind);
    expect(resource && strategyOf(resource), kind).toBe(strategy());
  }
});
