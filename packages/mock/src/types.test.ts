import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

// Required rather than imported, which spares Node a scan of its 9 MB for export names.
const ts = createRequire(import.meta.url)("typescript");
const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

test("right set-ups compile, and wrong ones do not", () => {
  const fixture = path("fixtures/types.ts");
  const { config } = ts.readConfigFile(path("../../../tsconfig.json"), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, path("../../.."));
  const program = ts.createProgram([fixture], { ...options, typeRoots: [path("../../../node_modules/@types")] });
  const source = program.getSourceFile(fixture);
  const errors = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map(
    ({ start, messageText }) =>
      `line ${source.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`,
  );
  expect(errors).toEqual([]);
});
