import { readFileSync, realpathSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, extname, join, resolve } from "node:path";
import { decodeText, InputError } from "@hookrig/manifests/internal";
import { type BuildFailure, build, formatMessages, type Loader, type Plugin } from "esbuild";
import { isTestCode, siblingsPlugin } from "../build/imports";
import { builtinsPlugin, ENTRY, entryPlugin } from "../build/wrapper";
import type { Bundle } from "./messages";

const META = "__hookrigMeta";
const ASKS_WHERE_IT_IS = /import\s*\.\s*meta|__dirname|__filename/;

/** Bundles a hook as its build does, but each file keeps its own place, and test code is let in. */
export async function compile(path: string): Promise<Bundle> {
  const entry = realpathSync(path);
  const folder = dirname(entry);
  const shifts: Bundle["shifts"] = {};
  try {
    const { outputFiles, metafile } = await build({
      stdin: { contents: `import * as hook from "${ENTRY}"; __hookrigGive(hook);`, resolveDir: folder },
      absWorkingDir: folder,
      outfile: join(folder, "bundle.js"),
      bundle: true,
      write: false,
      platform: "node",
      target: `node${process.versions.node}`,
      format: "esm",
      keepNames: true,
      metafile: true,
      sourcemap: "external",
      sourcesContent: false,
      banner: { js: '(async (require, __hookrigMetaOf, __hookrigGive) => { "use strict";' },
      footer: { js: "})" },
      define: { "import.meta": META, __dirname: `${META}.dirname`, __filename: `${META}.filename` },
      plugins: [entryPlugin(entry), builtinsPlugin, siblingsPlugin, sourcesPlugin(entry, shifts)],
      logLevel: "silent",
    });
    const text = (extension: string) => outputFiles.find((file) => file.path.endsWith(extension))?.text ?? "";
    const importsWhatBuildMayRefuse = Object.values(metafile.inputs)
      .flatMap(({ imports }) => imports)
      // The bundler lists its own helpers, and imports of types, as external too.
      .filter(({ external, kind, path }) => !external || kind !== "import-statement" || path === "node:test")
      .some(({ path, original = path, external }) => isTestCode(original) || (external && !isBuiltin(path)));
    return { entry, code: text(".js"), sourceMap: text(".map"), shifts, importsWhatBuildMayRefuse };
  } catch (cause) {
    const { errors } = cause as Partial<BuildFailure>;
    if (!errors) throw cause;
    for (const { location } of errors) {
      const shift = location?.line === 1 && shifts[resolve(folder, location.file)];
      if (shift) Object.assign(location, { column: location.column - shift, lineText: location.lineText.slice(shift) });
    }
    const messages = await formatMessages(errors, { kind: "error", color: false });
    throw new InputError(`${path} cannot be loaded:\n\n${messages.join("").trimEnd()}`, { cause });
  }
}

function sourcesPlugin(entry: string, shifts: Bundle["shifts"]): Plugin {
  return {
    name: "sources",
    setup(build) {
      // A call that never runs may name what is not installed, and only Node can load an addon.
      build.onResolve({ filter: /^/ }, async ({ path, kind, importer, resolveDir, pluginData }) => {
        const isCall = kind === "require-call" || kind === "dynamic-import";
        if (!isCall || pluginData === build || isBuiltin(path)) return undefined;
        const found = await build.resolve(path, { kind, importer, resolveDir, namespace: "file", pluginData: build });
        return found.errors.length > 0 || found.path.endsWith(".node") ? { path, external: true } : undefined;
      });

      build.onLoad({ filter: /\.[cm]?[jt]sx?$/i, namespace: "file" }, ({ path }) => {
        const bytes = readFileSync(path);
        const text = (path === entry ? decodeText(bytes, path) : bytes.toString()).replace(/^#!/, "//");
        const loader = extname(path)
          .toLowerCase()
          .replace(/^\.[cm]?/, "") as Loader;
        if (!ASKS_WHERE_IT_IS.test(text)) return { contents: text, loader };
        const opening = `var ${META} = /* @__PURE__ */ __hookrigMetaOf(${JSON.stringify(path)}); `;
        shifts[path] = opening.length;
        return { contents: opening + text, loader };
      });
    },
  };
}
