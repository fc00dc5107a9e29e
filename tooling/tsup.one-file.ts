// Node spends over a millisecond on each file that it imports, so a sibling should cost one. A package's built
// `/internal` therefore holds all of its code, public names included, its main entry only forwards those names, and
// siblings import `/internal` alone. The sources and the types keep the two entries apart.
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import type { Plugin } from "esbuild";

export const SIBLING = /^@hookrig\/([\w-]+)$/;
const PUBLIC_NAMES = "public-names";

const entryOf = (folder: string, name: string) => resolve(folder, "src", `${name}.ts`);

export const importInternalOnly: Plugin = {
  name: "import-internal-only",
  setup(build) {
    build.onResolve({ filter: SIBLING }, ({ path }) => {
      const hasInternal = existsSync(entryOf(path.replace(SIBLING, "../$1"), "internal"));
      return { path: hasInternal ? `${path}/internal` : path, external: true };
    });
  },
};

export const holdAllInInternal: Plugin = {
  name: "hold-all-in-internal",
  setup(build) {
    const [index, internal] = [entryOf(".", "index"), entryOf(".", "internal")];
    if (!existsSync(index) || !existsSync(internal)) return;
    // The two entries now share nothing, yet esbuild would still put its helpers in a third file.
    build.initialOptions.splitting = false;
    const builtInternal = `./internal${build.initialOptions.outExtension?.[".js"] ?? ".js"}`;

    build.onResolve({ filter: /^\./ }, ({ importer }) =>
      importer === index ? { path: builtInternal, external: true } : undefined,
    );
    build.onLoad({ filter: /internal\.ts$/ }, async ({ path }) => {
      if (path !== internal) return undefined;
      return { contents: `${await readFile(internal, "utf8")}\nexport * from "${PUBLIC_NAMES}";`, loader: "ts" };
    });
    // A second copy of index.ts, whose imports are followed.
    build.onResolve({ filter: new RegExp(`^${PUBLIC_NAMES}$`) }, () => ({ path: "index.ts", namespace: PUBLIC_NAMES }));
    build.onLoad({ filter: /^/, namespace: PUBLIC_NAMES }, async () => ({
      contents: await readFile(index),
      loader: "ts",
      resolveDir: resolve("src"),
    }));
  },
};
