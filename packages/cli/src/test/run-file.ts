import { dirname } from "node:path";
import { InputError } from "@hookrig/manifests/internal";
import type { InputFile } from "../input-files";
import { Mistake } from "./format/mistake";
import { readTestFile } from "./format/read-test-file";
import type { TestFile } from "./format/types";
import type { CaseResult } from "./report/results";
import { runCase } from "./run/run-case";
import { loadHookOf } from "./run/set-up";

const BLANK = { milliseconds: 0, problems: [], warnings: [], log: [], permissions: [] };

/** Gives each case's result as it ends. A file that cannot be used gives one result that says why. */
export async function* runFile(
  path: string,
  read: (path: string) => Promise<InputFile>,
  isWanted: (name: string) => boolean,
): AsyncGenerator<CaseResult> {
  let file: TestFile | undefined;
  try {
    file = readTestFile(await read(path), dirname(path));
    const { where, serviceAccount } = file;
    const hook = file.cases.some(({ name }) => isWanted(name)) && (await loadHookOf(file));
    for (const testCase of file.cases) {
      const { name } = testCase;
      if (!hook || !isWanted(name)) {
        yield { ...BLANK, name, status: "skipped" };
        continue;
      }
      const start = performance.now();
      const result = await runCase(file, testCase, hook).then(
        ({ failures, ...rest }): CaseResult => ({
          ...BLANK,
          ...rest,
          name,
          serviceAccount,
          status: failures.length > 0 ? "failed" : "passed",
          problems: failures.map(({ place, message, diff }) => ({ message: `${where(place)}: ${message}`, diff })),
        }),
        (error: unknown) => broken(name, error, file),
      );
      yield { ...result, milliseconds: performance.now() - start };
    }
  } catch (error) {
    yield broken("the whole file", error, file);
  }
}

function broken(name: string, error: unknown, file: TestFile | undefined): CaseResult {
  if (!(error instanceof InputError)) throw error;
  const message = error instanceof Mistake && file ? `${file.where(error.place)}: ${error.message}` : error.message;
  return { ...BLANK, name, status: "broken", problems: [{ message, diff: [] }] };
}
