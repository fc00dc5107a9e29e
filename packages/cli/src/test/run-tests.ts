import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { InputError, toError } from "@hookrig/manifests/internal";
import { inputReader } from "../input-files";
import { EXIT, type Io } from "../io";
import { findTestFiles } from "./find-files";
import { junitXml } from "./report/junit";
import { printCase, printSummary } from "./report/print";
import { type CaseResult, count, type FileResult } from "./report/results";
import { runFile } from "./run-file";

export interface TestFlags {
  name?: string;
  junit?: string;
}

export async function runTests(paths: string[], { name: filter = "", junit }: TestFlags, io: Io): Promise<number> {
  // `--junit a.hooktest.yaml` is an easy slip, and would overwrite the test.
  if (junit === "-" || /\.ya?ml$/i.test(junit ?? "")) {
    throw new InputError(`--junit takes the file to write, such as report.xml, not ${junit}.`);
  }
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
  if (junit) writeReport(junit, junitXml(files));
  if (count(results, "skipped") === results.length) {
    throw new InputError(`no case has ${JSON.stringify(filter)} in its name, so nothing ran.`);
  }
  printSummary(results, io);
  if (count(results, "broken") > 0) return EXIT.wrongCall;
  return count(results, "failed") > 0 ? EXIT.failed : EXIT.ok;
}

function writeReport(path: string, xml: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, xml);
  } catch (cause) {
    throw new InputError(`--junit ${path} cannot be written: ${toError(cause).message}`, { cause });
  }
}
