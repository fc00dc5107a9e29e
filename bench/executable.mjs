// What one run of an empty shell hook costs, beside starting the same file with nothing around it.
import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { loadExecutable } from "../packages/executable/dist/index.js";
import { HookExecutionConfig } from "../packages/framework/dist/index.js";
import { check, duration, medianMicros, table } from "./measure.mjs";

const folder = mkdtempSync(join(tmpdir(), "bench-"));
const path = join(folder, "hook.sh");
writeFileSync(path, `#!/bin/sh\n[ -z "$1" ] || echo '{"configVersion":"v1","onStartup":1}'`, { mode: 0o755 });

const row = table("A shell hook", "One run");
try {
  row("Started by Node alone", duration(await medianMicros(() => () => promisify(execFile)(path))));
  for (const [title, options] of [
    ["In a rig", {}],
    ["With a mount", { mounts: { "/hooks": folder } }],
    ["With a mount that adds to /usr/bin", { mounts: { "/usr/bin/hook.sh": path } }],
    ["With inCluster", { inCluster: true }],
  ]) {
    const { config, handler } = await loadExecutable(path, options);
    const rig = new HookExecutionConfig(config, handler);
    row(title, duration(await medianMicros(() => () => rig.runHook())));
    check(rig.hookError() === undefined, title);
    await rig.close();
  }
} finally {
  rmSync(folder, { recursive: true });
}
