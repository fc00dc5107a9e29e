// Enforces which package may import which, and that each declares what it imports.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { createJiti } from "jiti";

const { specifiersIn } = await createJiti(import.meta.url).import("./check-circles/import-graph.ts");

const HOOK = ["manifests", "kube-client", "core"];
const AROUND_A_HOOK = [...HOOK, "jq", "cel", "protocol", "openapi-defaults", "fake-cluster"];
const MAY_IMPORT = {
  manifests: [],
  jq: [],
  cel: ["manifests"],
  "kube-client": ["manifests"],
  core: ["manifests", "kube-client"],
  protocol: HOOK,
  "openapi-defaults": ["manifests", "cel"],
  "fake-cluster": ["manifests", "cel", "kube-client", "openapi-defaults"],
  helpers: [...HOOK, "jq"],
  mock: HOOK,
  executable: [...HOOK, "protocol"],
  runtime: [...HOOK, "protocol"],
  operator: AROUND_A_HOOK,
  framework: [...AROUND_A_HOOK, "helpers", "operator"],
  cli: "any",
};
const BUNDLED = ["@marcbachmann/cel-js"];
const TEST_RUNNERS = /^(vitest|jest|expect|@jest\/|@vitest\/|node:test)/;

const root = resolve(process.argv[2] ?? fileURLToPath(new URL("..", import.meta.url)));
const readManifest = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
const mayImport = (name, sibling) => MAY_IMPORT[name] === "any" || MAY_IMPORT[name].includes(sibling);

function importProblem(name, manifest, file, specifier) {
  const folder = join(root, "packages", name);
  if (specifier.startsWith(".")) {
    return relative(folder, resolve(dirname(file), specifier)).startsWith("..")
      ? "reaches out of its package"
      : undefined;
  }
  if (TEST_RUNNERS.test(specifier)) {
    return /framework.src.matchers/.test(file) ? undefined : "is a test runner, which only framework/matchers may know";
  }
  if (specifier.startsWith("node:") || BUNDLED.includes(specifier)) return undefined;
  const [dependency, sibling] = /^@hookrig\/([^/]+)|^(?:@[^/]+\/)?[^/]+/.exec(specifier);
  if (sibling && !mayImport(name, sibling)) return `is not allowed in ${name}`;
  const range = manifest.dependencies?.[dependency] ?? manifest.peerDependencies?.[dependency];
  if (!range) return "is not among the package's dependencies";
  return undefined;
}

function* problemsOf(name) {
  if (!MAY_IMPORT[name]) return yield `packages/${name}: add it to the table in tooling/check-imports.mjs`;
  const manifest = readManifest(join(root, "packages", name));
  for (const [dependency, range] of Object.entries(manifest.dependencies ?? {})) {
    const [, sibling] = dependency.split("@hookrig/");
    if (sibling && !mayImport(name, sibling))
      yield `packages/${name}/package.json: ${dependency} is not allowed in ${name}`;
    if (sibling && range !== "workspace:^")
      yield `packages/${name}/package.json: ${dependency} must be "workspace:^", or each of its patches releases ${name} too`;
    if (!sibling && readManifest(root).dependencies?.[dependency] !== range) {
      yield `package.json: the root package bundles ${name}, so it needs ${dependency}@${range} too`;
    }
  }
  const source = join(root, "packages", name, "src");
  for (const path of readdirSync(source, { recursive: true })) {
    if (!/\.[cm]?[jt]s$/.test(path) || /\.test\.ts$|(^|[\\/])fixtures[\\/]/.test(path)) continue;
    const file = join(source, path);
    for (const specifier of specifiersIn(file, readFileSync(file, "utf8"))) {
      const problem = importProblem(name, manifest, file, specifier);
      if (problem) yield `${relative(root, file)}: "${specifier}" ${problem}`;
    }
  }
}

const problems = readdirSync(join(root, "packages")).flatMap((name) => [...problemsOf(name)]);
console.log(problems.length > 0 ? problems.join("\n") : "Imports follow the table.");
process.exitCode = problems.length > 0 ? 1 : 0;
