import { closeSync, constants, openSync, readSync, realpathSync, statSync } from "node:fs";
import { basename, delimiter, join, resolve } from "node:path";
import { InputError } from "@hookrig/manifests/internal";
import { localPathOf, viewOf } from "../pod/view";
import { can, isProgram } from "../process/access";
import { unexpandedCure } from "../process/environment";
import type { Program } from "../process/program";

const ELF_MACHINES: Record<string, number> = { x64: 62, arm64: 183 };

/** Throws unless the system can start the file. Else Node would hand it to /bin/sh, which the operator never does. */
export function checkFile(program: Program): void {
  const { path, label } = program;
  const problem = fileProblem(path) ?? mountProblem(program) ?? formatProblem(readHead(path), program);
  if (problem) throw new InputError(`${label}: ${problem}`);
}

function fileProblem(path: string): string | undefined {
  if (!can(path, constants.F_OK)) return "no such file. Check the path, and build the hook if it is a binary.";
  if (!statSync(path).isFile()) return "this is a folder or a device. Name the hook's own file.";
  if (!can(path, constants.R_OK)) return "no permission to read it.";
  if (can(path, constants.X_OK)) return undefined;
  return "it is not executable, so the operator would ignore it. Run chmod +x on it.";
}

function mountProblem({ path, mounts }: Program): string | undefined {
  if (Object.keys(mounts).length === 0 || localPathOf(viewOf(mounts), path) === realpathSync(path)) return undefined;
  return "one of the mounts covers this file. Mount only what the hook needs of that folder, or move the hook.";
}

function formatProblem(head: Buffer, program: Program): string | undefined {
  const magic = head.toString("hex", 0, 4);
  if (magic.startsWith("2321")) return interpreterProblem(head.toString().split("\n")[0] ?? "", program);
  if (/^(?:efbbbf|fffe|feff)/.test(magic)) return "a byte order mark hides its #! line. Save it as UTF-8 with no BOM.";
  const isElf = magic === "7f454c46" && head.length >= 20;
  if (!isElf && !/^(?:c[ef]faedfe|cafebabe)$/.test(magic)) {
    return "it is no binary and has no #! line, so the operator cannot start it. Begin it with one, such as #!/usr/bin/env bash";
  }
  const machine = ELF_MACHINES[process.arch];
  const isNative = process.platform === "darwin" ? !isElf : isElf && (!machine || head.readUInt16LE(18) === machine);
  return isNative ? undefined : "it was built for another system or processor. Build it for this one (GOOS, GOARCH).";
}

function interpreterProblem(line: string, { env, mounts }: Program): string | undefined {
  if (line.includes("\r")) {
    return "its #! line ends in CRLF, so the system looks for an interpreter whose name ends in a carriage return. Save it with LF line endings.";
  }
  const [interpreter = "", first = "", second = ""] = line.slice(2).trim().split(/\s+/);
  const view = viewOf(mounts);
  const isThere = (path: string) => isProgram(localPathOf(view, resolve(path)));
  if (!isThere(interpreter)) {
    return `its #! line names the interpreter "${interpreter}", which is not installed. Install it, or show another at that path with the option mounts.`;
  }
  const command = first === "-S" ? second : first;
  if (basename(interpreter) !== "env" || !/^\w[\w.+-]*$/.test(command)) return undefined;
  const searchPath = env.PATH ?? process.env.PATH ?? "";
  if (searchPath.split(delimiter).some((folder) => isThere(join(folder, command)))) return undefined;
  const cure = unexpandedCure({ PATH: env.PATH ?? "" }) ?? "Install it, or add its folder to PATH.";
  return `its #! line names the interpreter "${command}", which is not on PATH. ${cure}`;
}

function readHead(path: string): Buffer {
  const head = Buffer.alloc(512);
  const descriptor = openSync(path, "r");
  try {
    return head.subarray(0, readSync(descriptor, head));
  } finally {
    closeSync(descriptor);
  }
}
