import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { checkout, type Scratch } from "./scratch";

export const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");

/** `prefix` is `@hookrig/` or `hookrig/`. */
export async function expectCommandToRun(project: Scratch, prefix: string): Promise<void> {
  project.write("hook.ts", fixture("hook.ts").replace("@hookrig/", prefix));
  project.write("dump.yaml", readFileSync(join(checkout, "examples/node-zones/dump.yaml"), "utf8"));
  expect(await project.run("npx", "hookrig", "run", "hook.ts", "--state", "dump.yaml")).toContain("+ workers: 3");

  project.write(
    "main.ts",
    `import { runHooks } from "${prefix}runtime";\nimport * as hook from "./hook";\nawait runHooks({ hooks: [{ name: "workers", ...hook }] });`,
  );
  await project.run("npx", "hookrig", "build", "main.ts", "--out", "built");
  expect(await project.run("npx", "hookrig", "run", "./built", "--state", "dump.yaml")).toContain("+ workers: 3");
}

/** Each entry point gives the same names by `import` and by `require`, and has types in every kind of resolution. */
export async function expectEntriesToLoad(project: Scratch, entries: string[]): Promise<void> {
  const list = JSON.stringify(entries);
  const print = "console.log(name, Object.keys(loaded).sort().join())";
  const required = await project.run(
    "node",
    "-e",
    `for (const name of ${list}) { const loaded = require(name); ${print} }`,
  );
  const imported = await project.run(
    "node",
    "--input-type=module",
    "-e",
    `for (const name of ${list}) { const loaded = await import(name); ${print} }`,
  );
  expect(required).toBe(imported);
  const withNames = entries.filter((entry) => !entry.endsWith("/setup"));
  expect(imported.split("\n").filter((line) => /^\S+ \w/.test(line))).toHaveLength(withNames.length);

  const source = entries.map((entry, index) => `export * as entry${index} from "${entry}";`).join("\n");
  for (const name of ["types.mts", "types.cts", "types.ts"]) project.write(name, source);
  const tsc = (...args: string[]) =>
    project.run(
      "node",
      join(checkout, "node_modules/typescript/bin/tsc"),
      "--noEmit",
      "--strict",
      "--target",
      "es2022",
      "--lib",
      "es2022",
      "--typeRoots",
      join(checkout, "node_modules/@types"),
      "--types",
      "node",
      ...args,
    );
  await tsc("--module", "node16", "types.mts", "types.cts");
  await tsc("--module", "esnext", "--moduleResolution", "bundler", "types.ts");
  await tsc("--module", "commonjs", "--moduleResolution", "node10", "types.ts");
}
