import { realpathSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "@hookrig/manifests/internal";
import { type BuildFailure, build, formatMessages, type Message } from "esbuild";
import { importsPlugin, siblingsPlugin, TEST_NAMESPACE, testCodeAdvice } from "./imports";
import { builtinsPlugin, CLOSING, entryPlugin, IMPORT_META, OPENING, STARTER } from "./wrapper";

/** The text of the executable, and the bundler's warnings, ready to print. Names and lines stay, so stacks are legible. */
export async function bundle(entry: string): Promise<{ script: string; warnings: string }> {
  const path = realpathSync(entry);
  try {
    const { outputFiles, warnings } = await build({
      stdin: { contents: STARTER, resolveDir: dirname(path) },
      absWorkingDir: process.cwd(),
      bundle: true,
      write: false,
      platform: "node",
      target: "node20.19",
      format: "esm",
      // The first drops dead branches, such as tests in the source; the second keeps `error.name` as it is in tests.
      minifySyntax: true,
      keepNames: true,
      banner: { js: OPENING },
      footer: { js: CLOSING },
      define: { "import.meta": IMPORT_META, "import.meta.vitest": "undefined" },
      plugins: [siblingsPlugin, importsPlugin, entryPlugin(path), builtinsPlugin],
      logLevel: "silent",
      // What the first two load is not in the file. The third is how `import * as` would hide test code.
      logOverride: {
        "unsupported-dynamic-import": "warning",
        "unsupported-require-call": "warning",
        "import-is-undefined": "warning",
      },
    });
    const usesTestCode = warnings.filter(testLayerOf);
    if (usesTestCode.length > 0) throw await refusal(entry, usesTestCode);
    return { script: outputFiles.map(({ text }) => text).join(""), warnings: await format(warnings, "warning") };
  } catch (error) {
    const { errors } = error as Partial<BuildFailure>;
    throw errors ? await refusal(entry, errors) : error;
  }
}

async function refusal(entry: string, errors: Message[]): Promise<InputError> {
  const explained = errors.map((error) => {
    const layer = testLayerOf(error);
    return { ...error, pluginName: "", ...(layer && { text: testCodeAdvice(layer), notes: [] }) };
  });
  return new InputError(`${entry} cannot be built.\n\n${(await format(explained, "error")).trimEnd()}`);
}

/** The test layer that a message about a missing export names. */
function testLayerOf({ text }: Message): string | undefined {
  return new RegExp(`"${TEST_NAMESPACE}:([^"]+)"`).exec(text)?.[1];
}

async function format(messages: Message[], kind: "error" | "warning"): Promise<string> {
  return (await formatMessages(messages, { kind, color: false })).join("");
}
