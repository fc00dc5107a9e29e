import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { InputError, printable, toError } from "@hookrig/manifests/internal";
import { inputReader } from "../input-files";
import { EXIT, type Io } from "../io";
import { findTestFiles } from "./find-files";
import { junitXml } from "./report/junit";
import { printCase, printSummary } from "./report/print";
import { type CaseResult, count, type FileResult } from "./report/results";
import { checkRoleFile, roleFileOf } from "./report/role-file";
import { runFile } from "./run-file";

export interface TestFlags {
  name?: string;
  junit?: string;
  role?: string;
}

export async function runTests(paths: string[], flags: TestFlags, io: Io): Promise<number> {
  const { name: filter = "", junit, role } = flags;
  // `--junit a.hooktest.yaml` is an easy slip, and would overwrite the test.
  if (junit === "-" || /\.ya?ml$/i.test(junit ?? "")) {
    throw new InputError(`--junit takes the file to write, such as report.xml, not ${junit}.`);
  }
  if (role !== undefined) checkRoleFile(role);
  const read = inputReader(io);
  const files: FileResult[] = [];
  for (const path of findTestFiles(paths)) {
    const source = path === "-" ? "standard input" : path;
    const cases: CaseResult[] = [];
    for await (const result of runFile(path, read, (name) => name.includes(filter))) {
      printCase(source, result, io);
      cases.push(result);
    }
    files.push({ source, cases });
  }

  const results = files.flatMap(({ cases }) => cases);
  if (junit) writeReport("--junit", junit, junitXml(files));
  if (count(results, "skipped") === results.length) {
    throw new InputError(`no case has ${JSON.stringify(filter)} in its name, so nothing ran.`);
  }
  printSummary(results, io);
  if (role) writeRole(role, results, io);
  if (count(results, "broken") > 0) return EXIT.wrongCall;
  return count(results, "failed") > 0 ? EXIT.failed : EXIT.ok;
}

function writeRole(path: string, results: CaseResult[], io: Io): void {
  const say = (message: string) => io.err(`hookrig: ${printable(message)}\n`);
  if (count(results, "broken") + count(results, "failed") > 0) {
    say(`${path} was not written, since a case that fails has not asked for all that it needs.`);
    return;
  }
  const { text, caveats } = roleFileOf(results);
  writeReport("--role", path, text);
  for (const caveat of caveats) say(`${path} ${caveat}`);
}

function writeReport(flag: string, path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } catch (cause) {
    throw new InputError(`${flag} ${path} cannot be written: ${toError(cause).message}`, { cause });
  }
}
