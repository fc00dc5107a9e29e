/** A built file that holds one source file, and the names that it exports. */
export interface Part {
  file: string;
  names: string[];
}

const quoted = JSON.stringify;

/** A part takes `require` as an argument, so that it shares the classes and caches of the file that loads it. */
export function partSource(commonJs: string): string {
  return `module.exports = function (require, module) {\n"use strict";\n${commonJs}};\n`;
}

/** Ships as it is: only a plain `require` is at once lazy, synchronous and visible to bundlers. */
export function loaderSource(files: string[]): string {
  return `const files = {
${files.map((file) => `  ${quoted(`./${file}`)}: () => require(${quoted(`./parts/${file}`)}),`).join("\n")}
};
exports.partLoader = (host) => {
  const loaded = new Map();
  return function load(path) {
    if (!loaded.has(path)) {
      const module = { exports: {} };
      if (files[path]) files[path]()(load, module);
      else module.exports = host(path);
      loaded.set(path, { ...module.exports });
    }
    return loaded.get(path);
  };
};
`;
}

/** Gives the parts what they import from the main file and from other packages. */
export function hostSource(imports: string[]): string {
  return `import { partLoader } from "on-demand:parts.cjs";
import link from "on-demand:link";
${imports.map((path, index) => `import * as host${index} from ${quoted(path)};`).join("\n")}
link.load = partLoader((path) => ({ ${imports.map((path, index) => `${quoted(path)}: host${index}`).join(", ")} })[path]);
`;
}

/**
 * Only CommonJS can export a getter, and esbuild would wrap every ES module that CommonJS requires. So the getters
 * reach the loader through this link, which imports nothing.
 */
export const LINK_SOURCE = `exports.expose = (target, file, names) => {
  let part;
  for (const name of names) Object.defineProperty(target, name, { get: () => (part ??= exports.load(file))[name] });
};
`;

/** What stands for a source file in the main file. */
export function namesSource(source: string, { names }: Part): string {
  return `import "on-demand:host"; export { ${names.join(", ")} } from "on-demand:getters/${source}";`;
}

export function gettersSource({ file, names }: Part): string {
  return `require("on-demand:link").expose(exports, ${quoted(`./${file}`)}, ${quoted(names)});`;
}
