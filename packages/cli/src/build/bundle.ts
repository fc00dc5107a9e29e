import { realpathSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "@hookrig/manifests/internal";
import { type BuildFailure, build, formatMessages, type Message } from "esbuild";
import { importsPlugin, NO_RUNTIME, siblingsPlugin, TEST_NAMESPACE, testCodeAdvice } from "./imports";
import { builtinsPlugin, CLOSING, entryPlugin, IMPORT_META, OPENING, STARTER } from "./wrapper";

/** The text of the executable, and the bundler's warnings, ready to print. */
export async function bundle(entry: string): Promise<{ script: string; warnings: string }> {
  const { script, warnings, errors } = await attempt(entry, process.cwd());
  if (errors.length > 0)
    throw new InputError(`${entry} cannot be built.\n\n${(await format(errors, "error")).trimEnd()}`);
  return { script, warnings: await format(warnings, "warning") };
}

/** What is wrong with a module for any entry that imports it, in one line each. */
export async function refusalsOf(module: string): Promise<string[]> {
  const { errors } = await attempt(module, dirname(module));
  return errors
    .filter(({ text }) => !text.endsWith(NO_RUNTIME))
    .map(({ text, location }) => (location ? `${location.file}:${location.line}: ${text}` : text));
}

/** Names and lines stay, so stacks are legible. Messages name files from `folder`. */
async function attempt(
  entry: string,
  folder: string,
): Promise<{ script: string; warnings: Message[]; errors: Message[] }> {
  const path = realpathSync(entry);
  try {
    const { outputFiles, warnings } = await build({
      stdin: { contents: STARTER, resolveDir: dirname(path) },
      absWorkingDir: folder,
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
    const script = outputFiles.map(({ text }) => text).join("");
    return { script, warnings, errors: warnings.filter(testLayerOf).map(explained) };
  } catch (error) {
    const { errors } = error as Partial<BuildFailure>;
    if (!errors) throw error;
    return { script: "", warnings: [], errors: errors.map(explained) };
  }
}

function explained(error: Message): Message {
  const layer = testLayerOf(error);
  return { ...error, pluginName: "", ...(layer && { text: testCodeAdvice(layer), notes: [] }) };
}

/** The test layer that a message about a missing export names. */
function testLayerOf({ text }: Message): string | undefined {
  return new RegExp(`"${TEST_NAMESPACE}:([^"]+)"`).exec(text)?.[1];
}

async function format(messages: Message[], kind: "error" | "warning"): Promise<string> {
  return (await formatMessages(messages, { kind, color: false })).join("");
}
