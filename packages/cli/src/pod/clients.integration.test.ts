import { execFile } from "node:child_process";
import { chmodSync, cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { describeUnless } from "../../../../tooling/test-data";
import { bubblewrapProblem } from "../../../executable/src/fixtures/bubblewrap";
import { hookrig } from "../test/fixtures/hookrig";
import { bundle, fixture } from "./fixtures/bundle";

const run = promisify(execFile);
const NOBODY = 65534;
const OWN_USER = process.getuid?.();
const CLIENTS = ["client.py", "client.bin", "client-node.cjs", "client.sh"];

describeUnless(bubblewrapProblem(), "real clients in a Pod", () => {
  let folder = "";
  const at = (name) => join(folder, name);
  const mounts = () => ({ "/hookrig-image/config.json": at("config.json") });

  async function installPythonClient() {
    await run("python3", ["-m", "venv", at("venv")]);
    const install = ["install", "--quiet", "--target", at("packages"), "kubernetes==37.0.3"];
    await run(at("venv/bin/pip"), ["--python", "/usr/bin/python3", ...install]);
  }

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "pod-test-"));
    mkdirSync(at("bin"));
    cpSync(process.execPath, at("bin/node"));
    for (const name of ["client.py", "client.sh"]) cpSync(fixture(name), at(name));
    writeFileSync(at("config.json"), '{"configVersion": "v1", "onStartup": 1}');
    // That module has client-go, so the two tests share Go's build cache.
    const goModule = fixture("../../../../fake-cluster/src/clients/fixtures/reconciler");
    const [built] = await Promise.all([
      hookrig("build", fixture("built.ts"), "--out", at("hooks/main")),
      installPythonClient(),
      run("go", ["build", "-o", at("client.bin"), fixture("client.go")], { cwd: goModule }),
      bundle("client-node.mjs", at("client-node.cjs")),
      bundle("run-once.ts", at("run-once.cjs")),
    ]);
    expect(built).toMatchObject({ code: 0, err: "" });
    await run("chmod", ["-R", "a+rX", folder]);
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  async function runOnce(uid, hook, options, wrapper = []) {
    const env = { PATH: `${at("bin")}:${process.env.PATH}`, HOME: folder, PYTHONPATH: at("packages") };
    const user = uid === OWN_USER ? {} : { uid, gid: uid };
    const [command, ...args] = [...wrapper, at("bin/node"), at("run-once.cjs"), at(hook), JSON.stringify(options)];
    const result = JSON.parse((await run(command, args, { ...user, env, cwd: folder })).stdout);
    expect(result.uid).toBe(uid);
    return result;
  }

  describe.each(OWN_USER === 0 ? [0, NOBODY] : [OWN_USER])("as the user %i", (uid) => {
    test.each([...CLIENTS, "hooks/main"])("%s loads its config at once, and reaches the rig", async (hook) => {
      const { error, made } = await runOnce(uid, hook, { inCluster: true, mounts: mounts() });
      expect({ error, made }).toEqual({ made: true });
    });

    test("mounts in the system's folders leave their other files, and the disk, as they are", async () => {
      const paths = [
        "/bin/hookrig-a",
        "/lib/hookrig/a",
        "/usr/local/bin/hookrig-a",
        "/etc/hookrig-a",
        "/var/run/hookrig/a",
      ];
      const script = `#!/bin/sh
        [ "$1" = --config ] && exec cat /etc/hookrig-a
        cat ${paths.join(" ")} | grep -o onStartup | wc -l
        /usr/bin/python3 -c 'import sys; print(sys.prefix)'
        id -u; test -w /etc; echo "status $?"`;
      writeFileSync(at("system.sh"), script);
      chmodSync(at("system.sh"), 0o755);
      const options = { mounts: Object.fromEntries(paths.map((path) => [path, at("config.json")])) };
      const { error, log } = await runOnce(uid, "system.sh", options);
      expect({ error, log }).toEqual({ log: ["5", "/usr", String(uid), `status ${uid === 0 ? 0 : 1}`] });
      expect(paths.filter((path) => existsSync(path.replace(/\/a$/, "")))).toEqual([]);
    });
  });

  test.runIf(OWN_USER === 0)("a container's root, who may not mount, is served too", async () => {
    const wrapper = ["setpriv", "--bounding-set=-sys_admin", "--inh-caps=-sys_admin"];
    const { error, made } = await runOnce(0, "client.sh", { inCluster: true, mounts: mounts() }, wrapper);
    expect({ error, made }).toEqual({ made: true });
  });

  test.each(CLIENTS)("%s is pointed to each option that it lacks", async (hook) => {
    expect((await runOnce(OWN_USER, hook, { inCluster: true })).error).toContain(
      'mounts: {"/hookrig-image/config.json"',
    );
    expect((await runOnce(OWN_USER, hook, { mounts: mounts() })).error).toContain("--in-cluster");
  });
});
