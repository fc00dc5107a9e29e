import { existsSync, mkdirSync, readdirSync, readFileSync, readlinkSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { hookOf } from "@hookrig/core/internal";
import { afterEach, describe, expect, test, vi } from "vitest";
import { passingTime } from "../../../../tooling/pass-time";
import { describeUnless } from "../../../../tooling/test-data";
import { bubblewrapProblem } from "../fixtures/bubblewrap";
import { expectEnded } from "../fixtures/processes";
import { file, folderWith, runBody, scratchFolder, shellHook } from "../fixtures/testing";
import { listHooks, loadExecutable } from "../index";

afterEach(() => vi.unstubAllEnvs());

describeUnless(bubblewrapProblem(), "mounts", () => {
  test("serve a batch's discovery, and are known to the port by their absolute paths", async () => {
    const config = { version: "v1", hooks: [{ configVersion: "v1", metadata: { name: "a" }, onStartup: 1 }] };
    const local = folderWith({ config: JSON.stringify(config), list: "Found 1 items" });
    const path = file("hooks/main", '#!/bin/sh\nexec cat "/hookrig-image/$2"');
    const mounts = {
      "/hookrig-image/config": pathToFileURL(`${local}/config`),
      "/hookrig-image//list/": relative(".", `${local}/list`),
    };
    const loaded = await loadExecutable(path, { mounts });
    expect(hookOf(loaded.config, loaded.handler)).toMatchObject({
      style: "batch",
      mounts: { "/hookrig-image/config": `${local}/config`, "/hookrig-image/list": `${local}/list` },
    });
    expect(existsSync("/hookrig-image")).toBe(false);
  });

  test("may nest, cover something and pass through links, and change nothing on the disk", async () => {
    const machine = folderWith({
      "real/kept": "kept",
      "real/old": "old",
      "was-file": "",
      "was-folder/x": "",
      target: "target",
    });
    symlinkSync("real", join(machine, "link"));
    symlinkSync("target", join(machine, "alias"));
    symlinkSync(join(machine, "nowhere"), join(machine, "dangling"));
    const outer = folderWith({ own: "own", "sub/own": "own" });
    symlinkSync("sub", join(outer, "inner-link"));
    const [one, folder] = [file("one", "one"), folderWith({ one: "one" })];
    const mounts = {
      "/hookrig-image/inner-link/deep/one": one,
      "/hookrig-image": outer,
      "/etc/hookrig-one": one,
      ...Object.fromEntries(
        ["link/new", "real/old", "was-folder", "alias", "dangling/one"].map((name) => [join(machine, name), one]),
      ),
      [join(machine, "was-file")]: folder,
    };
    const listing = () => [machine, outer].map((path) => readdirSync(path, { recursive: true }).sort());
    const before = listing();
    const files =
      "real/{new,old,kept} was-folder was-file/one alias target nowhere/one /hookrig-image/{own,sub/own,sub/deep/one} /etc/hookrig-one";
    expect(
      await runBody(`cd "$MACHINE"; for name in ${files}; do cat "$name"; echo; done`, {
        mounts,
        env: { MACHINE: machine },
      }),
    ).toEqual({
      lines: ["one", "one", "kept", "one", "one", "one", "target", "one", "own", "own", "one", "one"],
    });
    expect(listing()).toEqual(before);
    expect(readFileSync(join(machine, "real/old"), "utf8")).toBe("old");
    expect(existsSync("/etc/hookrig-one")).toBe(false);
  });

  test("are read-only, and all around them stays writable", async () => {
    const machine = folderWith({ old: "", "sub/old": "" });
    const mounts = {
      [`${machine}/a`]: folderWith({ x: "" }),
      [`${machine}/b`]: folderWith({ x: "" }),
      [`${machine}/b/y`]: file("y", ""),
    };
    const body =
      'cd "$MACHINE"; for name in a/x a/new b/x b/y b/new old new sub/new /dev/null; do { echo "$name" >"$name"; } 2>/dev/null || echo "$name"; done';
    expect(await runBody(body, { mounts, env: { MACHINE: machine } })).toEqual({
      lines: ["a/x", "a/new", "b/x", "b/y", "b/new"],
    });
    for (const name of ["old", "new", "sub/new"]) expect(readFileSync(join(machine, name), "utf8")).toBe(`${name}\n`);
    expect(readdirSync(machine).sort()).toEqual(["new", "old", "sub"]);
  });

  test.each([3, 201])("in a folder of %i files to which they add, a change fails or is kept", async (count) => {
    const machine = folderWith(Object.fromEntries(Array.from({ length: count }, (_, index) => [`f${index}`, "old"])));
    for (const name of ["same", "removed", "moved", "turned", "edited"]) symlinkSync("f0", join(machine, name));
    const body = `cd "$MACHINE"
      sed -i s/old/new/ f0 2>/dev/null || echo sed; rm f1 2>/dev/null || echo rm; mv f2 g2 2>/dev/null || echo mv
      set -e; cp -a f1 copy; rm removed; mv moved arrived; ln -sf f1 turned; sed -i s/old/new/ edited`;
    const options = { mounts: { [`${machine}/added`]: file("added", "") }, env: { MACHINE: machine } };
    expect(await runBody(body, options)).toEqual({ lines: ["sed", "rm", "mv"] });
    const shown = readdirSync(machine, { withFileTypes: true })
      .filter(({ name }) => !/^f(?![012]$)/.test(name))
      .map((entry) => {
        const path = join(machine, entry.name);
        return `${entry.name} ${entry.isSymbolicLink() ? `-> ${readlinkSync(path)}` : readFileSync(path)}`;
      });
    expect(shown.sort().join(", ")).toBe(
      "arrived -> f0, copy old, edited new, f0 old, f1 old, f2 old, same -> f0, turned -> f1",
    );
  });

  test("have folders made on their way, which are writable for one call", async () => {
    const [machine, outer, conf] = [scratchFolder(), scratchFolder(), file("conf", "")];
    const folders = [`${machine}/work`, "/hookrig-made/deep", "/hookrig-image/cache"];
    const mounts = { "/hookrig-image": outer, ...Object.fromEntries(folders.map((path) => [`${path}/in`, conf])) };
    const body = `set -e; for folder in $FOLDERS /hookrig-made; do
      mkdir -p $folder/sub; echo a >>$folder/out; sed -i s/a/b/ $folder/out; cat $folder/out; done`;
    const run = () => runBody(body, { mounts, env: { FOLDERS: folders.join(" ") } });
    expect([await run(), await run()]).toEqual(Array(2).fill({ lines: ["b", "b", "b", "b"] }));
    expect([readdirSync(machine), readdirSync(outer), existsSync("/hookrig-made")]).toEqual([[], [], false]);
  });

  test("may bring the interpreter, and cover Node and the folder of the scratch files", async () => {
    const temporary = scratchFolder();
    const script = file("a.sh", `#!/hookrig-image/sh\n: >"$TMPDIR/x" && echo '{"configVersion":"v1","onStartup":1}'`);
    const mounts = {
      "/hookrig-image/sh": "/bin/sh",
      [process.execPath]: file("node", ""),
      [temporary]: scratchFolder(),
    };
    vi.stubEnv("TMPDIR", temporary);
    expect(await listHooks(script, { mounts })).toHaveLength(1);
  });

  test("leave the exit status, signal, folder and environment as they are", async () => {
    const body =
      'echo "$(basename "$PWD") $(pwd -P | xargs basename)"; env | cut -d= -f1 | sort | xargs; echo said >&2; eval "$END"';
    const path = shellHook(body);
    for (const END of ["exit 143", "trap '' INT; kill -INT 0; kill -TERM $$"]) {
      const env = { END, "odd.name": "", NODE_OPTIONS: "--no-such-option" };
      const [plain, mounted] = await Promise.all(
        [{}, { "/hookrig-image": path }].map((mounts) => runBody({ path }, { env, mounts })),
      );
      expect(plain.error).toMatchObject(
        END === "exit 143" ? { exitCode: 143, signal: null } : { exitCode: null, signal: "SIGTERM" },
      );
      expect(mounted).toEqual(plain);
    }
  });

  test("leave no process after a time-out", async () => {
    const READY = join(scratchFolder(), "ready");
    const body = 'echo $$; (setsid env -i sleep 100 >/dev/null 2>&1 & echo $!); touch "$READY"; sleep 100';
    const options = { mounts: { "/hookrig-image": dirname(READY) }, env: { READY }, timeoutMs: 1500 };
    const { error, lines } = await passingTime(1500, READY, () => runBody(body, options));
    expect(error).toMatchObject({
      message: expect.stringMatching(/timed out after 1500 ms, and was ended\.$/),
      signal: "SIGKILL",
    });
    expect(lines).toHaveLength(2);
    await expectEnded(lines);
  });
});

describe.runIf(process.platform === "linux")("without a working bubblewrap", () => {
  const path = () => file("a.sh", `#!/bin/sh\necho '{"configVersion":"v1","onStartup":1}'`);

  test("only a hook with mounts or inCluster fails, and says what to install", async () => {
    vi.stubEnv("PATH", scratchFolder());
    expect(await listHooks(path(), { mounts: {}, inCluster: false })).toHaveLength(1);
    await expect(listHooks(path(), { mounts: { "/a": "." } })).rejects.toThrow("apt-get install bubblewrap");
    await expect(listHooks(path(), { inCluster: true })).rejects.toThrow("apt-get install bubblewrap");
  });

  test.each([
    ["setting up uid map: Permission denied", "AppArmor"],
    ["Creating new namespace failed: Operation not permitted", "--privileged"],
    ["Can't find source path /x", "failed to show the mounts"],
  ])("its refusal %j is explained", async (said, cure) => {
    vi.stubEnv("PATH", dirname(file("bwrap", `#!/bin/sh\necho "bwrap: ${said}" >&2; exit 1`)));
    const { message } = await listHooks(path(), { mounts: { "/a": "." } }).catch((error) => error);
    expect([message, message]).toEqual([expect.stringContaining(said), expect.stringContaining(cure)]);
  });
});

test("another system is told that it has no bubblewrap", async () => {
  const spy = vi.spyOn(process, "platform", "get").mockReturnValue("darwin");
  const loading = listHooks(shellHook(""), { mounts: { "/a": "." } }).finally(() => spy.mockRestore());
  await expect(loading).rejects.toThrow("which only Linux has");
});

test.each([
  [{ mounts: ["/a"] }, "mounts must be an object"],
  [{ mounts: new Map([["/a", "."]]) }, "mounts must be an object"],
  [{ mounts: { a: "." } }, 'mounts["a"]: the key must be an absolute path'],
  [{ mounts: { "/a/..": "." } }, "the root cannot be replaced"],
  [{ mounts: { "/proc/1": "." } }, "the kernel's"],
  [{ mounts: { "/a": ".", "/a/": "." } }, "/a is given twice"],
  [{ mounts: { "/a": "" } }, "the local path is empty"],
  [{ mounts: { "/a": 1 } }, 'mounts["/a"]: Expected a path'],
  [{ mounts: { "/a": "no/such" } }, "no/such does not exist"],
  [{ mounts: { "/a": "/dev/null" } }, "is a device"],
  [{ mounts: { "/a": process.execPath, "/a/b": "." } }, "lies below /a, where a file is mounted"],
  [{ inCluster: "yes" }, "true or false"],
  [{ inCluster: true, mounts: { "/run/secrets/kubernetes.io/serviceaccount": "." } }, "inCluster fills this folder"],
  [{ env: { KUBERNETES_SERVICE_HOST: "x" } }, "the option inCluster"],
])("refuses the options %j", (options, message) => expect(listHooks(shellHook(""), options)).rejects.toThrow(message));

test("refuses a mount that would run another file in the hook's place", async () => {
  const [path, other] = [shellHook(""), shellHook("")];
  await expect(listHooks(path, { mounts: { [dirname(path)]: dirname(other) } })).rejects.toThrow("covers this file");
});

test("refuses links that loop, or that make two mounts one", async () => {
  const machine = scratchFolder();
  mkdirSync(`${machine}/real`);
  writeFileSync(`${machine}/real/a`, "");
  symlinkSync("real", `${machine}/link`);
  symlinkSync("loop", `${machine}/loop`);
  const load = (...names) =>
    listHooks(shellHook(""), { mounts: Object.fromEntries(names.map((name) => [join(machine, name), "."])) });
  await expect(load("loop/a")).rejects.toThrow("form a loop");
  await expect(load("real/a", "link/a")).rejects.toThrow(`the same path as ${machine}/real/a`);
});
