import { InputError, readFileBytes } from "@hookrig/manifests/internal";
import { EXIT, type Io } from "../io";
import { bundle } from "./bundle";
import { discover } from "./discover";
import { helmWarning } from "./helm-release";
import { checkOutputPath, writeExecutable } from "./output";

/** `hookrig build`. The output is touched only once the new file has passed discovery. */
export async function build(entry: string, out: string, io: Io): Promise<number> {
  if (entry === "-") throw new InputError("The entry must be a file, since its imports start at its folder.");
  readFileBytes(entry);
  checkOutputPath(out, entry);
  const { script, warnings } = await bundle(entry);
  io.err(warnings);

  const found = await discover(script);
  if ("problem" in found) {
    io.err(`hookrig: ${out} was not written: ${found.problem}\n`);
    return EXIT.failed;
  }
  writeExecutable(out, script);
  const size = Math.ceil(Buffer.byteLength(script) / 1024);
  io.out(`Built ${out} (${size} KiB):\n${found.names.map((name, index) => `  ${index} - ${name}\n`).join("")}`);
  const packed = helmWarning(out);
  if (packed) io.err(`hookrig: warning: ${packed}\n`);
  return EXIT.ok;
}
