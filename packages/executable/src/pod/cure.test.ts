import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { describeUnless } from "../../../../tooling/test-data";
import { bubblewrapProblem } from "../fixtures/bubblewrap";
import { file, folderWith, runBody, scratchFolder, shellHook } from "../fixtures/testing";
import { listHooks } from "../index";
import { cureFor } from "./cure";

const PROGRAM = { path: "/home/me/shop/hooks/a.sh", env: {}, mounts: {}, inCluster: false };
const cure = (stderr, parts = {}) => cureFor([{ stdout: "", stderr }], { ...PROGRAM, ...parts });
const failure = (loading) => loading.then(expect.unreachable, ({ message }) => message);

test.each([
  ["bash", "source /hookrig-image/lib.sh", "/hookrig-image/lib.sh"],
  ["bash", "source '/hookrig-image/my lib.sh'", "/hookrig-image/my lib.sh"],
  ["bash", "cd /hookrig-image", "/hookrig-image"],
  ["bash", "find /hookrig-image/", "/hookrig-image"],
  ["bash", "cat /hookrig-image/a; true", "/hookrig-image/a"],
  ["bash", "shopt -s failglob; for f in /hookrig-image/lib/*.sh; do :; done", "/hookrig-image/lib"],
  ["bash", "for f in /hookrig-image/*/a.sh; do source $f; done", "/hookrig-image"],
  ["sh", ". /hookrig-image/lib.sh", "/hookrig-image/lib.sh"],
  ["sh", "/hookrig-image/tool", "/hookrig-image/tool"],
  ["sh", "cd /hookrig-image", "/hookrig-image"],
  ["node", "require('fs').readFileSync('/hookrig-image/a')", "/hookrig-image/a"],
])("--config of a %s hook that does %s is pointed to mounts", async (interpreter, body, path) => {
  const loading = listHooks(file("a.cjs", `#!/usr/bin/env ${interpreter}\n${body}`), { env: { LC_ALL: "C" } });
  expect(await failure(loading)).toContain(`mounts: {"${path}": "local/path"} (--mount IMAGE=LOCAL)`);
});

test("a run is pointed to mounts, and a file with no extension only once", async () => {
  const options = { env: { LC_ALL: "C" } };
  expect((await runBody("source /hookrig-image/a", options)).error.message).toMatch(/directory\nThis machine has no/);
  const message = await failure(listHooks(file("a", "#!/bin/sh\ncat /hookrig-image/a"), options));
  expect(message.match(/--mount/g)).toHaveLength(1);
});

test.each([
  "FileNotFoundError: [Errno 2] No such file or directory: '/hookrig-image/a'",
  "python3: can't open file '/hookrig-image/a': [Errno 2] No such file or directory",
  "panic: open /hookrig-image/a: no such file or directory",
  '{"level":"error","msg":"fork/exec /hookrig-image/a: no such file or directory"}',
  "find: ‘/hookrig-image/a’: No such file or directory",
  'error: the path "/hookrig-image/a" does not exist',
  "a.sh: 3: .: Can't open /hookrig-image/a",
  "awk: cannot open /hookrig-image/a (No such file or directory)",
  "40776DF4797F0000:error:80000002:system library:file_open:No such file or directory:../providers/implementations/storemgmt/file_store.c:266:calling stat(/hookrig-image/a)",
  "4027ECC2AB7F0000:error:80000002:system library:BIO_new_file:No such file or directory:../crypto/bio/bss_file.c:67:calling fopen(/hookrig-image/a, r)",
])("%s names the path", (said) => expect(cure(said)).toContain("no /hookrig-image/a. If"));

test.each([
  "a.sh: line 1: lib/a.sh: No such file or directory",
  "a.sh: line 1: ./lib/a.sh: No such file or directory",
  "/home/me/shop/hooks/a.sh: line 1: : No such file or directory",
  "cat: /home/me/shop/hooks/../lib.sh: No such file or directory",
  "cat: /tmp/hookrig-x/home/.netrc: No such file or directory",
  "cat: /proc/0/stat: No such file or directory",
  "cat: /etc: No such file or directory",
  "rm: cannot remove '/hookrig-image/a': No such file or directory",
  "bash: no match: /etc/*.hookrig",
  "cat: /etc/shadow: Permission denied",
  "a.sh: line 1: out: Read-only file system",
  "GET /api/v1/pods/a: not found",
  "Get https://example.com/a: no such file or directory",
  "+ cat /var/run/secrets/kubernetes.io/serviceaccount/token",
  "KUBERNETES_SERVICE_HOST is ignored",
])("%s gets no hint", (said) => expect(cure(said)).toBe(""));

test.each([
  "touch: cannot touch '/hookrig-image/a': No such file or directory",
  "sh: 1: cannot create /hookrig-image/a: Directory nonexistent",
  "mkdir: cannot create directory ‘/hookrig-image’: Permission denied",
  "mkdir /hookrig-image: read-only file system",
  "EACCES: permission denied, mkdir '/hookrig-image'",
])("%s is only told how to write", (said) => {
  expect(cure(said)).toMatch(/^\n[^\n{]*mount any file at \/hookrig-image\/\.keep[^\n]*$/);
});

test.each([
  ["OSError: [Errno 30] Read-only file system: '/hookrig-image/a'", "The mount /hookrig-image is read-only"],
  ["EROFS: read-only file system, open '/hookrig-image/a'", "The mount /hookrig-image is read-only"],
  ["a.sh: line 1: out: Read-only file system", "Mounts are read-only"],
  ["a.sh: line 1: /usr/a: Read-only file system", /^$/],
])("with a mount, %s gets %s", (said, advice) => {
  expect(cure(said, { mounts: { "/hookrig-image": scratchFolder() } })).toMatch(advice);
});

describeUnless(bubblewrapProblem(), "the advice works", () => {
  const env = { LC_ALL: "C" };
  const run = async (body, mounts) => (await runBody(body, { env, mounts })).error?.message;

  test("for a write to a missing folder, and to a mount", async () => {
    const body = 'log=/hookrig-image/logs/x.log; echo a >"$log"';
    const local = folderWith({ conf: "" });
    const [, advised] = /mount any file at (\S+):/.exec(await run(body, {}));
    expect(await run(body, { [advised]: `${local}/conf` })).toBeUndefined();
    expect(await run(body, { "/hookrig-image/logs": local })).toMatch(/logs is read-only.*one by one/);
  });

  test("for a link that leads out of a mount", async () => {
    const local = folderWith({ "hooks/a": "", "hookrig-lib/l.sh": "" });
    symlinkSync("../hookrig-lib", `${local}/hooks/lib`);
    const [body, mounts] = ["cat /hookrig-image/lib/l.sh", { "/hookrig-image": `${local}/hooks` }];
    expect(await run(body, mounts)).toContain(
      "/hookrig-image/lib is a link that leads out of the mount /hookrig-image, so the hook looks for /hookrig-lib/l.sh.",
    );
    expect(await run(body, { ...mounts, "/hookrig-lib/l.sh": `${local}/hookrig-lib/l.sh` })).toBeUndefined();
  });
});

test("a broken link that stays in its mount is only a missing file", () => {
  const local = scratchFolder();
  symlinkSync("gone", `${local}/a`);
  expect(cure("cat: /hookrig-image/a: No such file", { mounts: { "/hookrig-image": local } })).toContain(
    `but ${local}/gone does not exist`,
  );
});

test("a variable in a list of folders is said to stay unexpanded, if something is not found", async () => {
  const env = { PATH: "stubs:$PATH", LC_ALL: "C" };
  const advice = /env\.PATH holds \$PATH, which is not expanded here.*version: 2.*process\.env\.PATH/;
  expect(await failure(listHooks(shellHook(""), { env }))).toMatch(advice);
  expect(await failure(listHooks(file("a.sh", "#!/bin/sh\ncat"), { env }))).toMatch(advice);
  expect(cure("No module named 'a'", { env: { PYTHONPATH: "$HOME/lib" } })).toContain("process.env.HOME");
  expect([cure("broken", { env }), cure("a: not found", { env: { PASSWORD: "$ecret" } })]).toEqual(["", ""]);
});

test("a long list of paths gets no hint", () => {
  expect(cure(`/a ${"b/c/d ".repeat(2000)}`)).toBe("");
});

test("a hook that was ended gets no hint", () => {
  const exit = { stdout: "", stderr: "cat: /hookrig-image/a: No such file", stopped: "timeout" };
  expect(cureFor([exit], PROGRAM)).toBe("");
});

test("a path in a mount is named by its local path, and shell-operator's library by its source", () => {
  const local = scratchFolder();
  expect(cure("cat: /hookrig-image/a: No such file", { mounts: { "/hookrig-image": local } })).toBe(
    `\n/hookrig-image/a lies in one of the mounts, but ${local}/a does not exist.`,
  );
  expect(cure("cat: /frameworks/shell/none.sh: No such file")).toContain("take both from its repository");
});

test.each([
  "kubernetes.config.config_exception.ConfigException: Service host/port is not set.",
  "unable to load in-cluster configuration, KUBERNETES_SERVICE_HOST and KUBERNETES_SERVICE_PORT must be defined",
  "a.sh: line 3: KUBERNETES_SERVICE_HOST: unbound variable",
  "KeyError: 'KUBERNETES_SERVICE_PORT'",
  "cat: /var/run/secrets/kubernetes.io/serviceaccount/token: No such file or directory",
  "curl: (6) Could not resolve host: kubernetes.default.svc",
])("%s is pointed to inCluster alone, unless that is on", (said) => {
  expect(cure(said)).toMatch(/^\n.*inCluster: true \(--in-cluster\)\.$/);
  expect(cure(said, { inCluster: true })).not.toContain("inCluster");
});

test("an enabled script is told apart, with a command that tests it", async () => {
  const body = '#!/bin/sh\nset -u\ngrep -q enabledModules "$VALUES_PATH" && echo true >"$MODULE_ENABLED_RESULT"';
  const path = file("shop/enabled", body);
  const message = await failure(listHooks(path));
  expect(message).toContain("is a module's enabled script, not a hook");
  const commands = message.match(/^ {4}.*/gm).join("\n");
  expect(
    execFileSync("sh", ["-c", commands], {
      cwd: dirname(path),
      env: { ...process.env, TMPDIR: scratchFolder() },
      encoding: "utf8",
    }),
  ).toBe("true\n");
  expect(await failure(listHooks(file("shop/enabled", "#!/bin/sh")))).toContain("enabled script");
});

test("a hook may be called enabled", async () => {
  expect(await listHooks(shellHook("", { name: "enabled" }))).toHaveLength(1);
  expect(await failure(listHooks(file("hooks/enabled", "#!/bin/sh\nexit 3")))).toContain("exit status 3");
});
