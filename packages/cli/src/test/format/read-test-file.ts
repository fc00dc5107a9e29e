import { isAbsolute, join } from "node:path";
import { decodeText, InputError, isObject, lineFinder, parseDocument } from "@hookrig/manifests/internal";
import type { InputFile } from "../../input-files";
import { checkSchema } from "./check-schema";
import { Mistake } from "./mistake";
import { readCases } from "./read-cases";
import type { Place, TestFile, WrittenFile } from "./types";

/** Lines come from the `yaml` library, which needs seconds for each MiB. */
const MAX_SIZE = 2 * 2 ** 20;

/** Reads and checks a test file, whose paths start at `folder`. */
export function readTestFile({ bytes, source }: InputFile, folder: string): TestFile {
  const text = decodeText(bytes, source);
  if (text.length > MAX_SIZE) {
    throw new InputError(
      `${source}: over the limit of ${MAX_SIZE / 2 ** 20} MiB for a test file. Move its state to files.`,
    );
  }
  const data = parseDocument(text, { source });
  if (data === undefined) throw new InputError(`${source}: the file is empty. It needs version, hook and cases.`);
  const lineOf = lineFinder(text, source);
  const where = (place: Place) => `${source}:${lineOf(place)}`;
  try {
    // A later version's keys are no mistakes, so the version is judged first.
    if (isObject(data) && typeof data.version === "number" && data.version > 2) {
      throw new Mistake(
        ["version"],
        `this hookrig reads versions 1 and 2 of the format, not ${data.version}. Upgrade hookrig.`,
      );
    }
    checkSchema(data);
    const { cases, ...written } = data as unknown as WrittenFile;
    const pathOf = (path: string) => (isAbsolute(path) ? path : join(folder, path));
    return { ...written, cases: readCases(cases), where, pathOf };
  } catch (error) {
    throw error instanceof Mistake ? new InputError(`${where(error.place)}: ${error.message}`) : error;
  }
}
