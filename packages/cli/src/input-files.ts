import { InputError, readFileBytes } from "@hookrig/manifests/internal";
import type { Io } from "./io";

export interface InputFile {
  /** What errors call it. */
  source: string;
  bytes: Uint8Array;
}

/** Reads the files that flags name. `-` is standard input, which only one of them can have. */
export function inputReader(io: Io): (path: string) => Promise<InputFile> {
  let stdinTaken = false;
  return async (path) => {
    if (path !== "-") return { source: path, bytes: readFileBytes(path) };
    if (stdinTaken)
      throw new InputError('Only one flag can read standard input. Give the others a file in place of "-".');
    stdinTaken = true;
    const bytes = await io.stdin();
    // A pipe hides that the command before it failed.
    if (bytes.length === 0) io.err("hookrig: warning: standard input is empty.\n");
    return { source: "standard input", bytes };
  };
}
