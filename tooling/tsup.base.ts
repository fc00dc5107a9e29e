import { readFile } from "node:fs/promises";
import type { Options } from "tsup";

/** The build that every package, and the all-in-one root package, shares. */
export function buildOptions(entry: Record<string, string>, overrides: Options): Options {
  return {
    entry,
    format: ["esm", "cjs"],
    target: "node20",
    dts: overrides.dts !== false,
    // Entries share chunks, so that they hold the same classes.
    splitting: true,
    shims: true,
    removeNodeProtocol: false,
    clean: overrides.dts === false ? ["!*.d.ts", "!*.d.cts"] : true,
    esbuildOptions(options, { format }) {
      // The two formats are built at once, and would garble a file that both write.
      options.assetNames = `[name]-${format}-[hash]`;
      // Only CommonJS needs a shim, for `import.meta`.
      if (format === "esm") options.inject = [];
    },
    esbuildPlugins: [
      {
        // A `*.lazy.cjs` file ships as it is: only a plain `require` is at once lazy, synchronous and visible to bundlers.
        name: "copy-lazy-loaders",
        setup(build) {
          build.onLoad({ filter: /\.lazy\.cjs$/ }, async ({ path }) => ({
            contents: await readFile(path),
            loader: "copy",
          }));
        },
      },
    ],
  };
}
