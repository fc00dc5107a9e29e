import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { duration, median, table } from "./measure.mjs";

const root = new URL("..", import.meta.url);

function processMicros(args, runs = 15) {
  const once = () => {
    const start = performance.now();
    execFileSync(process.execPath, args, { cwd: root, stdio: "pipe" });
    return (performance.now() - start) * 1000;
  };
  once();
  return median(Array.from({ length: runs }, once));
}

const script = (source) => ["--input-type=module", "-e", source];
const bare = processMicros(["-e", "0"]);
const row = table("Cold start", "Whole process", "Over `node -e 0`");
const measure = (name, args, runs) => {
  const micros = processMicros(args, runs);
  row(name, duration(micros), duration(micros - bare));
};

row("`node -e 0`", duration(bare), "");
for (const name of readdirSync(new URL("packages", root)).filter((name) => name !== "operator" && name !== "cli")) {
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
