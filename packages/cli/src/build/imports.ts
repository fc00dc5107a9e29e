import { createRequire } from "node:module";
import type { OnResolveArgs, Plugin, PluginBuild } from "esbuild";

export const TEST_NAMESPACE = "test-code";

const TEST_RUNNER = /^(vitest|@vitest\/[\w-]+|jest|@jest\/[\w-]+|mocha|node:test)(\/|$)/;
const TEST_LAYER = /^(hookrig$|@?hookrig\/(framework|helpers|mock|fake-cluster|executable|operator|cli)(\/|$))/;
const RUNTIME = /^@?hookrig\/runtime$/;

export const NO_RUNTIME = "is not installed here. Add hookrig to the project's dependencies.";

export function isTestCode(specifier: string): boolean {
  return TEST_RUNNER.test(specifier) || TEST_LAYER.test(specifier);
}

export function testCodeAdvice(specifier: string): string {
  return `"${specifier}" is test code, which a built file must not hold. Import it from the tests only.`;
}

/** Finds the runtime under either of its names, and keeps test code out. */
export const importsPlugin: Plugin = {
  name: "imports",
  setup(build) {
    build.onResolve({ filter: RUNTIME }, (args) =>
      args.pluginData === RUNTIME ? undefined : findRuntime(build, args),
    );
    build.onResolve({ filter: TEST_RUNNER }, ({ path }) => ({ errors: [{ text: testCodeAdvice(path) }] }));

    // A hook may take its types, or `isApiError`, from a test layer. The runtime stands in, and lacks all the rest.
    build.onResolve({ filter: TEST_LAYER }, ({ path, kind, resolveDir }) =>
      kind === "import-statement"
        ? { path, namespace: TEST_NAMESPACE, sideEffects: false, pluginData: resolveDir }
        : { errors: [{ text: testCodeAdvice(path) }] },
    );
    build.onLoad({ filter: /^/, namespace: TEST_NAMESPACE }, ({ pluginData }) => ({
      contents: 'export * from "@hookrig/runtime";',
      resolveDir: pluginData,
    }));
  },
};

/** In a linked checkout of hookrig, its tsconfig would lead a built package to its siblings' sources, which lack names. */
export const siblingsPlugin: Plugin = {
  name: "siblings",
  setup(build) {
    build.onResolve({ filter: /^@hookrig\/[\w-]+\/internal$/ }, ({ path, importer, kind }) => {
      if (importer.includes("node_modules") || !/[\\/]dist[\\/][^\\/]+$/.test(importer)) return undefined;
      const required = createRequire(importer).resolve(path);
      return { path: kind === "require-call" ? required : required.replace(/\.cjs$/, ".js"), sideEffects: false };
    });
  },
};

async function findRuntime(build: PluginBuild, { path, kind, importer, resolveDir }: OnResolveArgs) {
  for (const name of [path, path.startsWith("@") ? path.slice(1) : `@${path}`]) {
    const found = await build.resolve(name, { kind, importer, resolveDir, namespace: "file", pluginData: RUNTIME });
    if (found.errors.length === 0) return { path: found.path, sideEffects: found.sideEffects };
  }
  return { errors: [{ text: `"${path}" ${NO_RUNTIME}` }] };
}
