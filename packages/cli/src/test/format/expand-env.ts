import { readdirSync, readFileSync, statSync } from "node:fs";
import { delimiter, isAbsolute, join, resolve } from "node:path";
import { leadsToACluster } from "@hookrig/kube-client/internal";
import { Mistake } from "./mistake";
import type { TestFile } from "./types";

const REFERENCE = /\$(?:\$|([A-Za-z_]\w*)|\{([A-Za-z_]\w*)\}|\{)/g;

/** The variables that are lists of folders. */
const SEARCH_PATHS = ["PATH", "PYTHONPATH", "NODE_PATH", "LD_LIBRARY_PATH", "PERL5LIB", "RUBYLIB"];

/** The `env` of a test file, with our own variables filled in. In version 1 it is all plain text. */
export function expandEnv(env: Record<string, string>, file: TestFile): Record<string, string> {
  if (file.version === 1) return env;
  return Object.fromEntries(
    Object.entries(env).map(([name, text]) => {
      const refuse = (problem: string) => new Mistake(["hook", "env", name], `env.${name}: ${problem}`);
      return [name, SEARCH_PATHS.includes(name) ? expandFolders(name, text, file, refuse) : expand(text, refuse)];
    }),
  );
}

type Refuse = (problem: string) => Mistake;

/** A hook's working directory is its own folder, so what is relative to the test file becomes absolute. */
function expandFolders(name: string, text: string, file: TestFile, refuse: Refuse): string {
  const folders = text.split(delimiter).map((written) => {
    // Such a list is often extended where it is not set.
    if (written === `$${name}` || written === `\${${name}}`) return process.env[name] ?? "";
    const folder = expand(written, refuse);
    if (folder === "" || isAbsolute(folder)) return folder;
    const problem = folderProblem(file.pathOf(folder), name);
    if (problem) throw refuse(problem);
    return resolve(file.pathOf(folder));
  });
  return folders.filter(Boolean).join(delimiter);
}

/** A search passes over what it cannot use, so the real command would run in place of a stub. */
function folderProblem(path: string, variable: string): string | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return `there is no folder ${path}. A relative one starts at the test file's folder.`;
  if (resolve(path).includes(delimiter))
    return `${resolve(path)} has a "${delimiter}" in it, which would split it in this list. Rename the folder.`;
  if (variable !== "PATH") return undefined;
  if (!stats.isDirectory()) return `${path} is a file. Give the folder that holds it.`;
  // A file with an extension is more likely a stub's library or data.
  const commands = readdirSync(path).flatMap((name) => (name.includes(".") ? [] : join(path, name)));
  const idle = commands.find(isScriptThatCannotRun);
  return idle && `${idle} is not executable, so the real command would run. Run chmod +x on it.`;
}

function isScriptThatCannotRun(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats?.isFile() === true && (stats.mode & 0o111) === 0 && readFileSync(path, "latin1").startsWith("#!");
}

function expand(text: string, refuse: Refuse): string {
  return text.replace(REFERENCE, (reference, bare: string | undefined, braced: string | undefined) => {
    if (reference === "$$") return "$";
    const name = bare ?? braced;
    if (name === undefined) throw refuse("only a variable's name can stand in braces. For a dollar sign, write $$.");
    if (leadsToACluster(name)) throw refuse(`${reference} could lead the hook to a real cluster. Leave it out.`);
    const value = Object.hasOwn(process.env, name) ? process.env[name] : undefined;
    if (value === undefined) throw refuse(`${reference} is not set. Set it, or write $$ for a dollar sign.`);
    return value;
  });
}
