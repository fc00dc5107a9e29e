import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { main as hookrig } from "@hookrig/cli";
import { loadExecutable } from "@hookrig/executable";
import { afterAll, beforeAll, describe, expect } from "vitest";
import { zonesCases } from "./src/zones.cases";

describe("the built executable on a cluster", () => {
  const folder = mkdtempSync(join(tmpdir(), "node-zones-"));
  const executable = join(folder, "hooks", "main");

  beforeAll(async () => {
    expect(await hookrig(["build", fileURLToPath(new URL("main.ts", import.meta.url)), "--out", executable])).toBe(0);
  }, 60_000);
  afterAll(() => rmSync(folder, { recursive: true }));

  zonesCases(() => loadExecutable(executable));
});
