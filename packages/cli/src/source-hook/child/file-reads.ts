import fs from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { FileReads } from "../messages";

const READERS = ["readFile", "readFileSync", "open", "openSync", "readdir", "readdirSync"];

const places = new Set<string>();
const paths = new Set<string>();

/** From now on, notes what is read once a source file has asked where it is. `require` reads in this way too. */
export function noteFileReads(): void {
  for (const owner of [fs, fs.promises]) {
    for (const name of READERS.filter((each) => each in owner)) {
      const apply = (read: (...args: unknown[]) => unknown, self: unknown, args: unknown[]) => {
        if (places.size > 0) note(args[0]);
        return Reflect.apply(read, self, args);
      };
      Reflect.set(owner, name, new Proxy(Reflect.get(owner, name), { apply }));
    }
  }
}

function note(file: unknown): void {
  const path = file instanceof URL && file.protocol === "file:" ? fileURLToPath(file) : file;
  if (typeof path !== "string" || !isAbsolute(path) || path.includes("node_modules")) return;
  // Our own loader looks into each package.json on its way.
  if (path.endsWith("package.json") && new Error().stack?.includes("/jiti/")) return;
  paths.add(resolve(path));
}

export function notePlace(sourceFile: string): void {
  if (!sourceFile.includes("node_modules")) places.add(dirname(sourceFile));
}

export function takeFileReads(): FileReads {
  const taken = { places: [...places], paths: [...paths] };
  places.clear();
  paths.clear();
  return taken;
}
