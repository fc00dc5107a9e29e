import { accessSync, constants, statSync } from "node:fs";

/** `mode` is such as `constants.R_OK`. */
export function can(path: string, mode: number): boolean {
  try {
    accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}

export function isProgram(path: string): boolean {
  return can(path, constants.X_OK) && statSync(path).isFile();
}
