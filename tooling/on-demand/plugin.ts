// Most of the fake cluster is rules that a test never needs, and Node parses all that it imports. The build therefore
// moves some folders into files of their own, each of which is required when one of its names is first used. In the
// sources they are ordinary imports, which must not be used at the top level of a module.
import { basename, join, relative, resolve, sep } from "node:path";
import { build, type Metafile, type OutputFile, type Plugin, transform } from "esbuild";
import { isOnDemand } from "./folders";
import { gettersSource, hostSource, LINK_SOURCE, loaderSource, namesSource, type Part, partSource } from "./sources";

const VIRTUAL = "on-demand";

interface Split {
  /** By the source file that the rest of the package imports. */
  entries: Map<string, Part>;
  /** The text of each file, by its name. */
  files: Map<string, string>;
  /** What those files take from the main one, as it is imported from `src`. */
  fromHost: string[];
}

/** `src` is the fake cluster's. The two formats share the files, which get all their imports from whoever loads them. */
export function loadOnDemand(src: string): Plugin {
  let splitting: Promise<Split> | undefined;
  return {
    name: "load-on-demand",
    async setup(main) {
      splitting ??= split(src);
      const { entries, files, fromHost } = await splitting;
      const virtual = (path: string) => ({ path, namespace: VIRTUAL });
      const text = (contents: string, loader: "js" | "copy" = "js") => ({ contents, loader, resolveDir: src });

      main.onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
        const file = sourceName(src, resolveDir, path);
        return entries.has(file) ? virtual(`names/${file}`) : undefined;
      });
      main.onResolve({ filter: /^on-demand:/ }, ({ path }) => virtual(path.slice("on-demand:".length)));
      main.onLoad({ filter: /^/, namespace: VIRTUAL }, ({ path }) => {
        if (path === "parts.cjs") return text(loaderSource([...files.keys()]), "copy");
        if (path === "host") return text(hostSource(fromHost));
        const [role, file = ""] = path.split(/\/(.*)/);
        const part = entries.get(file);
        if (!part) return text(LINK_SOURCE);
        return text(role === "names" ? namesSource(file, part) : gettersSource(part));
      });
      main.onEnd(({ outputFiles }) => {
        const { outdir = "dist", outExtension } = main.initialOptions;
        if (outExtension?.[".js"] === ".cjs") return;
        for (const [name, source] of files) outputFiles?.push(outputFile(resolve(outdir, "parts", name), source));
      });
    },
  };
}

async function split(src: string): Promise<Split> {
  const outside = await bundle(src, ["index", "internal"], isOnDemand);
  const eager = new Set(Object.keys(outside.metafile.inputs).map((file) => file.replace(/\.ts$/, "")));
  const wanted = externals(outside.metafile).flatMap((path) => (path.startsWith(HOST) ? path.slice(HOST.length) : []));
  const { metafile, outputFiles } = await bundle(src, wanted.filter(isOnDemand), (file) => eager.has(file));

  const entries = new Map<string, Part>();
  for (const [path, { entryPoint, exports }] of Object.entries(metafile.outputs))
    if (entryPoint) entries.set(entryPoint.replace(/\.ts$/, ""), { file: basename(path), names: exports });
  const files = new Map<string, string>();
  for (const { path, text } of outputFiles)
    files.set(basename(path), partSource((await transform(text, { format: "cjs", target: "node20" })).code));
  return { entries, files, fromHost: externals(metafile) };
}

/** Starts the import of a file of `src` that a bundle leaves out. */
const HOST = "../src/";

function bundle(src: string, files: string[], isLeftOut: (file: string) => boolean) {
  const leaveOut: Plugin = {
    name: "leave-out",
    setup(inner) {
      inner.onResolve({ filter: /^/ }, ({ path, resolveDir, kind }) => {
        if (kind === "entry-point") return undefined;
        if (!path.startsWith(".")) return { path, external: true };
        const file = sourceName(src, resolveDir, path);
        return file.endsWith(".cjs") || isLeftOut(file) ? { path: HOST + file, external: true } : undefined;
      });
    },
  };
  return build({
    absWorkingDir: src,
    entryPoints: Object.fromEntries(files.map((file) => [file.replaceAll("/", "-"), join(src, `${file}.ts`)])),
    bundle: true,
    splitting: true,
    format: "esm",
    target: "node20",
    outdir: "parts",
    outExtension: { ".js": ".cjs" },
    write: false,
    metafile: true,
    plugins: [leaveOut],
  });
}

function externals({ outputs }: Metafile): string[] {
  const imports = Object.values(outputs).flatMap((output) => output.imports);
  return [...new Set(imports.filter(({ external }) => external).map(({ path }) => path))].sort();
}

function sourceName(src: string, folder: string, imported: string): string {
  return relative(src, resolve(folder, imported)).replaceAll(sep, "/");
}

function outputFile(path: string, text: string): OutputFile {
  return { path, text, contents: Buffer.from(text), hash: "" };
}
