import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { duration, median, table } from "./measure.mjs";

const root = new URL("..", import.meta.url);

// With NODE_EXTRA_CA_CERTS, Node parses that whole file at every start.
const { NODE_EXTRA_CA_CERTS, ...env } = process.env;

function processMicros(args) {
  const once = () => {
    const start = performance.now();
    execFileSync(process.execPath, args, { cwd: root, env, stdio: "pipe" });
    return (performance.now() - start) * 1000;
  };
  once();
  return median(Array.from({ length: 31 }, once));
}

const script = (source) => ["--input-type=module", "-e", source];
const bare = processMicros(["-e", "0"]);
const row = table("Cold start", "Whole process", "Over `node -e 0`");
const measure = (name, args) => {
  const micros = processMicros(args);
  row(name, duration(micros), duration(micros - bare));
};

row("`node -e 0`", duration(bare), "");
const isImported = (name) => name !== "cli" && existsSync(new URL(`packages/${name}/src/index.ts`, root));
for (const name of readdirSync(new URL("packages", root)).filter(isImported)) {
  measure(`Import \`${name}\``, script(`import "./packages/${name}/dist/index.js"`));
}
measure(
  "Import `framework`, and a first run that creates an object",
  script(`import { HookExecutionConfig } from "./packages/framework/dist/index.js";
    const rig = new HookExecutionConfig({ kubernetes: [{ name: "nodes", kind: "Node", jqFilter: "{name: .metadata.name}" }] }, (input) => {
      input.values.set("count", input.snapshots.get("nodes").length);
      input.patchCollector.create({ apiVersion: "v1", kind: "ConfigMap", metadata: { name: "a", namespace: "default" } });
    });
    rig.kubeStateSet("apiVersion: v1\\nkind: Node\\nmetadata:\\n  name: a");
    await rig.runHook();
    if (rig.hookError()) throw rig.hookError();`),
);
measure(
  "Import `fake-cluster`, `listen()` and a first answer",
  script(`import { FakeCluster } from "./packages/fake-cluster/dist/index.js";
    import { get } from "node:http";
    const server = await new FakeCluster().listen();
    get(server.url + "/api/v1/namespaces", (answer) => process.exit(answer.statusCode === 200 ? 0 : 1));`),
);
const example = "examples/node-zones";
measure("`hookrig run` of the example on its dump", [
  "packages/cli/dist/bin.js",
  "run",
  `${example}/src/zones.ts`,
  "--state",
  `${example}/dump.yaml`,
  "--module",
  example,
  "--strict",
]);

const folder = mkdtempSync(join(tmpdir(), "hookrig-bench-"));
try {
  const built = join(folder, "main");
  execFileSync(process.execPath, ["packages/cli/dist/bin.js", "build", `${example}/main.ts`, "--out", built], {
    cwd: root,
  });
  const node = { filterResult: { name: "a1", zone: "a", ready: true } };
  const files = {
    BINDING_CONTEXT_PATH: JSON.stringify([{ binding: "nodes", snapshots: { nodes: [node] } }]),
    VALUES_PATH: '{"nodeZones":{"internal":{"zones":[]}}}',
    CONFIG_VALUES_PATH: "{}",
    VALUES_JSON_PATCH_PATH: "",
    KUBERNETES_PATCH_PATH: "",
    METRICS_PATH: "",
  };
  for (const [variable, text] of Object.entries(files)) {
    env[variable] = join(folder, variable);
    writeFileSync(env[variable], text);
  }
  measure(`The built example (${Math.round(statSync(built).size / 1024)} KiB): \`hook config\``, [
    built,
    "hook",
    "config",
  ]);
  measure("The built example: `hook run 0`, on one Node", [built, "hook", "run", "0"]);
} finally {
  rmSync(folder, { recursive: true });
}
