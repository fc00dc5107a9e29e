import type { Plugin } from "esbuild";

// Node reads a file with no extension as CommonJS or as an ES module, by the package.json above it. The output must
// be right as both, so it has no import, export, import.meta or top-level await: the bundle lies in an async function.

export const IMPORT_META = "__hookrigImportMeta";

export const OPENING = `#!/usr/bin/env node
// Built by hookrig. Edit the sources, not this file.
"use strict";
if (!process.getBuiltinModule) {
  console.error("This hook needs Node 20.19 or later, but runs under " + process.version + ".");
  process.exit(1);
}
// Only runHooks may report a success.
process.exitCode = 1;
{
  // The operator parses one stream of these calls, so whatever the hooks print goes to the other.
  const call = process.argv.slice(2).join(" ");
  if (call === "hook config" || call === "hook list") process.stdout.write = process.stderr.write.bind(process.stderr);
  if (call === "hook check") process.stderr.write = process.stdout.write.bind(process.stdout);
}
((__filename) => {
const __dirname = process.getBuiltinModule("node:path").dirname(__filename);
const require = process.getBuiltinModule("node:module").createRequire(__filename);
const ${IMPORT_META} = {
  url: process.getBuiltinModule("node:url").pathToFileURL(__filename).href,
  filename: __filename,
  dirname: __dirname,
  env: process.env,
  resolve(specifier) {
    if (/^(\\.{0,2}\\/|\\w+:)/.test(specifier)) return new URL(specifier, ${IMPORT_META}.url).href;
    if (require("node:module").isBuiltin(specifier)) return "node:" + specifier;
    return require("node:url").pathToFileURL(require.resolve(specifier)).href;
  },
};
(async () => {`;

export const CLOSING = `})();
})(process.getBuiltinModule("node:fs").realpathSync(process.argv[1]));`;

export const ENTRY = "hookrig:entry";

/** The bundle's real entry. It drops the user's exports, which could not stand in a function. */
export const STARTER = `import ${JSON.stringify(ENTRY)};`;

export function entryPlugin(entry: string): Plugin {
  return {
    name: "entry",
    // Whatever the user's package.json says of side effects, the entry is nothing else.
    setup: (build) => build.onResolve({ filter: /^hookrig:entry$/ }, () => ({ path: entry, sideEffects: true })),
  };
}

/** Turns imports of Node's own modules into calls. */
export const builtinsPlugin: Plugin = {
  name: "builtins",
  setup(build) {
    const { isBuiltin } = process.getBuiltinModule("node:module");
    build.onResolve({ filter: /^[\w:/]+$/ }, ({ path, kind }) =>
      isBuiltin(path) && kind !== "require-call" ? { path, namespace: "builtin", sideEffects: false } : undefined,
    );
    build.onLoad({ filter: /^/, namespace: "builtin" }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule(${JSON.stringify(path)});`,
    }));
  },
};
