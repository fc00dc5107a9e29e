import { existsSync } from "node:fs";
import { delimiter, isAbsolute, resolve } from "node:path";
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
    if (existsSync(file.pathOf(folder))) return resolve(file.pathOf(folder));
    throw refuse(`there is no folder ${file.pathOf(folder)}. A relative one starts at the test file's folder.`);
  });
  return folders.filter(Boolean).join(delimiter);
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
