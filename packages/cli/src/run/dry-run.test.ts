import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";
import { bubblewrapProblem } from "../../../executable/src/fixtures/bubblewrap";
import { main } from "../main";

const example = fileURLToPath(new URL("../../../../examples/node-zones", import.meta.url));
const onExample = [
  join(example, "src/zones.ts"),
  "--state",
  join(example, "dump.yaml"),
  "--module",
  example,
  "--strict",
];
const folder = mkdtempSync(join(tmpdir(), "hookrig запуск "));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const hook = (name, body, config = {}) =>
  file(name, `export const config = ${JSON.stringify(config)};\nexport const handler = (input) => { ${body} };`);
const counter = hook("counter.TS", 'input.values.set("count", input.snapshots.get<object>("all").length)', {
  kubernetes: [{ name: "all", kind: "Node" }],
});
const node = "apiVersion: v1\nkind: Node\nmetadata:\n  name: a\n";

async function run(args, { stdin = "", color = false } = {}) {
  const printed = { out: "", err: "" };
  const io = {
    stdin: async () => Buffer.from(stdin),
    out: (text) => (printed.out += text),
    err: (text) => (printed.err += text),
    color,
  };
  return { code: await main(["run", ...args], io), ...printed };
}

test("prints values, objects, metrics, then logs", async () => {
  const { code, out, err } = await run(onExample);
  expect([code, err]).toEqual([0, ""]);
  expect(out.match(/^\S.*/gm)).toEqual(["Values", "Objects", "Metrics", "Logs"]);
  expect(out).toContain("  + - name: zone-b\n  +   nodes:\n  +   - worker-0\n");
  expect(out).toContain('  ~ Node worker-2\n      + metadata.labels.zones\\.example\\.com/usable: "false"\n');
  expect(out).toContain('node_zones_usable_nodes{hook="zones",module="node-zones",zone="zone-c"} 1');
  expect(out).toContain('warn  Node is left out node="worker-2"');
  expect(out).not.toContain("\x1b");
  expect((await run(onExample, { color: true })).out).toContain("\x1b[32m+ ConfigMap kube-system/zones");
});

test("--json is one object, whatever the hook prints", async () => {
  const noisy = hook(
    "noisy.mjs",
    'process.stdout.write("noise"); input.values.set("b", input.values.get("a").int() + input.configValues.get("c").int())',
  );
  const { out, err } = await run(
    [noisy, "--json", "--values", "-", "--config-values", file("settings.json", '{"c": 2}')],
    { stdin: "a: 1" },
  );
  expect(JSON.parse(out)).toMatchObject({
    ok: true,
    error: null,
    values: { a: 1, b: 3 },
    changes: [{ path: "b", after: 3 }],
  });
  expect(err).toBe("noise");
});

test("state comes from several files and standard input, in UTF-16 too", async () => {
  const wide = file(
    "wide.YAML",
    Buffer.from(`\ufeff${node.replace("name: a", "name: b").replaceAll("\n", "\r\n")}`, "utf16le"),
  );
  expect((await run([counter, "--state", wide, "--state", "-"], { stdin: node })).out).toBe("Values\n  + count: 2\n");
});

test("an empty standard input is warned of", async () => {
  expect(await run([counter, "--state", "-"])).toMatchObject({ code: 0, err: expect.stringContaining("is empty") });
});

test("--crds registers the kinds of the state", async () => {
  const crds = fileURLToPath(new URL("../../../framework/src/tests/fixtures/040-web-shop/crds", import.meta.url));
  const state = file("cart.yaml", "{apiVersion: shop.example.com/v1, kind: Cart, metadata: {name: c}}");
  expect(await run([counter, "--state", state])).toMatchObject({
    code: 2,
    err: expect.stringMatching(/cart\.yaml.*Cart[\s\S]*--crds/),
  });
  expect((await run([counter, "--state", state, "--crds", crds])).code).toBe(0);
});

test("a hook that throws exits with 1, and its logs and line are shown", async () => {
  const { code, out, err } = await run([
    hook("throws.ts", 'input.logger.info("\\x1b[2Jtrying"); throw new Error("boom")'),
  ]);
  expect([code, out]).toEqual([1, "No changes\n\nLogs\n  info  \\u001b[2Jtrying\n"]);
  expect(err).toMatch(/the hook failed: boom\n +at .*throws\.ts:2/);
});

test("what strict mode fails, the default mode warns of", async () => {
  const args = [hook("deep.ts", 'input.values.set("nodeZones.internal.a.b", 1)'), "--module", example];
  expect(await run(args)).toMatchObject({
    code: 0,
    err: expect.stringContaining("production would differ (missing-path)"),
  });
  const { code, out } = await run([...args, "--strict", "--json"]);
  expect([code, JSON.parse(out).error.stage]).toEqual([1, "values"]);
});

test.each([
  [[], "missing required argument"],
  [[counter, "--stat", "x"], "Did you mean --state?"],
  [[counter, "--values", "a", "--values", "b"], "once only"],
  [[counter, "--state", "-", "--values", "-"], "Only one flag can read standard input"],
  [[counter, "--state", "absent.yaml"], "absent.yaml"],
  [[counter, "--state", file("broken.yaml", `${node}---\na: b: c\n`)], /broken\.yaml.*line 6/],
  [[counter, "--strict"], "--module"],
  [[counter, "--hook", "first"], "for executables only"],
  [[file("main.ts", "await runHooks({ hooks: [] });")], "hookrig build"],
  [[counter, "--mount", "/etc/a"], "Write IMAGE=LOCAL"],
  [[counter, "--mount", "/a=b", "--mount", "/a=c"], "/a is given twice"],
  [[counter, "--mount", "/a=absent"], "absent does not exist"],
  [[counter, "--platform", "other"], "addon-operator or deckhouse"],
  [["absent.ts"], "absent.ts"],
  [[file("syntax.ts", "export const = 1")], "syntax.ts cannot be loaded"],
  [[file("half.ts", "export const config = {}")], "must export handler"],
  [[hook("typo.ts", "", { kubernets: [] })], 'Did you mean "kubernetes"?'],
])("a wrong call exits with 2 and no stack trace: %#", async (args, message) => {
  const { code, out, err } = await run(args);
  expect([code, out]).toEqual([2, ""]);
  expect(err).toMatch(message);
  expect(err).not.toMatch(/^\s+at /m);
});

test.each([
  ['Promise.reject(new Error("stray"))', "stray"],
  ['setTimeout(() => input.values.set("a", 1), 20)', "Is an await missing?"],
  ['return new Promise(() => setTimeout(() => { throw new Error("cut short"); }))', "cut short"],
  ["try { process.exit(0); } catch {}", "process.exit"],
])("what fails a hook in production fails its dry run: %s", async (body, message) => {
  const { exit } = process;
  const { code, out } = await run([hook(`stray-${body.length}.mjs`, body), "--json"]);
  expect([code, JSON.parse(out).error]).toMatchObject([
    1,
    { stage: "handler", message: expect.stringContaining(message) },
  ]);
  expect(process.exit).toBe(exit);
});

test("--system-objects and --service-account reach the rig", async () => {
  const body = 'input.logger.info("services: " + input.snapshots.get("all").length)';
  const counting = hook("services.mjs", body, { kubernetes: [{ name: "all", kind: "Service" }] });
  expect((await run([counting])).out).toContain("services: 0");
  expect((await run([counting, "--system-objects"])).out).toContain("services: 1");
  const { code, out, err } = await run([counting, "--service-account", "ops/robot"]);
  expect([code, out + err]).toEqual([1, expect.stringContaining('ops:robot" cannot list resource "services"')]);
});

test("--server-defaults and --platform reach the rig, and its warnings reach standard error", async () => {
  const service = file("service.yaml", "{apiVersion: v1, kind: Service, metadata: {name: a, namespace: default}}");
  const body = `input.logger.info(input.snapshots.get("all")[0].spec?.type ?? "none");
    input.metricsCollector.set("a", 1, { hook: "mine" });
    input.configValues.set("nodeZones", { excludedZones: [] })`;
  const saving = hook("saving.mjs", body, { kubernetes: [{ name: "all", kind: "Service" }] });
  const args = [saving, "--state", service, "--module", example, "--strict"];
  expect(await run([...args, "--server-defaults"])).toMatchObject({
    code: 0,
    out: expect.stringContaining("info  ClusterIP"),
    err: expect.stringContaining("overwrites the label hook"),
  });
  expect(await run([...args, "--platform", "deckhouse"])).toMatchObject({
    code: 1,
    out: expect.stringContaining("info  none"),
  });
});

test.skipIf(bubblewrapProblem())("--mount and --in-cluster hold for a module's hook (needs bubblewrap)", async () => {
  const inPod = file(
    "in-pod.mjs",
    `import { readFileSync } from "node:fs";
    import { get } from "node:https";
    const greeting = readFileSync("/hookrig-image/greeting", "utf8");
    export const config = {};
    export const handler = async ({ values }) => {
      const { KUBERNETES_SERVICE_HOST: host, KUBERNETES_SERVICE_PORT: port } = process.env;
      const ca = readFileSync("/var/run/secrets/kubernetes.io/serviceaccount/ca.crt");
      if (host !== "127.0.0.1") throw new Error("no cluster of the rig's");
      const answer = await new Promise((done) => get({ host, port, ca, path: "/api/v1/nodes/a" }, done));
      values.set("seen", [greeting, answer.resume().statusCode]);
    };`,
  );
  const flags = ["--mount", `/hookrig-image/greeting=${file("greeting", "hello")}`, "--in-cluster", "--state", "-"];
  const { out, err } = await run([inPod, ...flags, "--json"], { stdin: node });
  expect([err, JSON.parse(out)]).toMatchObject(["", { error: null, values: { seen: ["hello", 200] } }]);
});
