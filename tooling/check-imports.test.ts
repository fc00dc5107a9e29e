import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";

test("names each import that breaks the rules", () => {
  const root = mkdtempSync(join(tmpdir(), "hookrig-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  mkdirSync(join(root, "packages/mock/src"), { recursive: true });
  writeFileSync(join(root, "package.json"), "{}");
  writeFileSync(
    join(root, "packages/mock/package.json"),
    '{"dependencies": {"@hookrig/core": "workspace:^", "@hookrig/manifests": "workspace:*"}}',
  );
  const wrong = ["@hookrig/jq", "@hookrig/kube-client", "../../jq/src/index", "vitest", "yaml"];
  const imports = [...wrong, "@hookrig/core", "./own", "node:fs"].map((name) => `import "${name}";`);
  writeFileSync(
    join(root, "packages/mock/src/index.ts"),
    [...imports, 'export * as cel from "@hookrig/cel";'].join("\n"),
  );

  const script = fileURLToPath(new URL("check-imports.mjs", import.meta.url));
  const { status, stdout } = spawnSync(process.execPath, [script, root], { encoding: "utf8" });
  expect([...stdout.matchAll(/index\.ts: "(.+?)"/g)].map(([, name]) => name)).toEqual([...wrong, "@hookrig/cel"]);
  expect([...stdout.matchAll(/(\S+) must be "workspace:\^"/g)].map(([, name]) => name)).toEqual(["@hookrig/manifests"]);
  expect(status).toBe(1);
});
