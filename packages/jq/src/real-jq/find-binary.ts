import { accessSync, constants, statSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

/** The jq that `JQ_PATH` names; else the one that node-jq downloaded, or the first on `PATH`. */
export function findBinary(downloaded: string): string {
  const { JQ_PATH, PATH = "" } = process.env;
  const onPath = (name: string) => PATH.split(delimiter).flatMap((folder) => (folder ? [join(folder, name)] : []));
  const candidates = JQ_PATH ? [JQ_PATH, ...onPath(JQ_PATH)] : [downloaded, ...onPath("jq")];
  const found = candidates
    .flatMap((path) => (process.platform === "win32" ? [path, `${path}.exe`] : path))
    .find(isProgram);
  if (found) return resolve(found);
  throw new Error(
    JQ_PATH
      ? `nodeJqEngine: JQ_PATH is ${JSON.stringify(JQ_PATH)}, which is not a program. Point it at jq, or unset it.`
      : "nodeJqEngine: found no jq, neither in node-jq's folder nor on PATH. Install it (apt install jq, brew install jq), or set JQ_PATH.",
  );
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
