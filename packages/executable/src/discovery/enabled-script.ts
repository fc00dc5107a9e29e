import { basename, dirname } from "node:path";
import { InputError } from "@hookrig/manifests/internal";
import type { Program } from "../process/program";
import type { Exit } from "../process/spawn";

/** For a file that gave no config, the error to throw if it is a module's `enabled` script. */
export function enabledScriptError({ path, label }: Program, answers: Exit[], cause: unknown): InputError | undefined {
  const hasItsName = basename(path) === "enabled" && !/^(?:global-)?hooks$/.test(basename(dirname(path)));
  if (!hasItsName && !answers.some(({ stderr }) => stderr.includes("MODULE_ENABLED_RESULT"))) return undefined;
  return new InputError(
    `${label} is a module's enabled script, not a hook: it has no config. addon-operator runs it with the values, and reads "true" or "false" from the file MODULE_ENABLED_RESULT. To test it, run this in its folder:
    t=$(mktemp -d); echo '{"global": {"enabledModules": []}}' | tee "$t/values" >"$t/settings"
    VALUES_PATH=$t/values CONFIG_VALUES_PATH=$t/settings MODULE_ENABLED_RESULT=$t/result MODULE_ENABLED_REASON=$t/reason ./enabled && cat "$t/result"
If it needs a cluster or its image's files, call it from a small hook, as hookrig's docs/pod.md shows.`,
    { cause },
  );
}
