import { refusalsOf } from "../../build/bundle";
import type { Bundle } from "../messages";

/** A statement of the top level, as the bundler prints it, whose block is sure to reach `process.exit`. */
const EXITS_IF_EQUAL = /^if \(([^!&|\n]* ===? [^!&|\n]*)\) \{\n(?: {2}.*\n)*? {2}process\.exit\(/gm;

/** Why `hookrig build` is certain to refuse an entry that imports this hook. */
export async function refusedBuild({ entry, code, importsWhatBuildMayRefuse }: Bundle): Promise<string[]> {
  const reasons = importsWhatBuildMayRefuse ? await refusalsOf(entry) : [];
  if ([...code.matchAll(EXITS_IF_EQUAL)].some(isMainGuard)) {
    reasons.push(
      "it exits if its own file is process.argv[1], which is true of every source in a built file. Move that code to a file of its own.",
    );
  }
  return reasons.map((reason) => `\`hookrig build\` would refuse this hook: ${reason}`);
}

function isMainGuard([statement, condition = ""]: RegExpMatchArray): boolean {
  const asksIfMain = /Meta\d*\.(?:url|filename)/.test(condition) && condition.includes("process.argv[1]");
  return asksIfMain && !statement.includes("runHooks");
}
