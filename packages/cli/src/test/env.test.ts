import { chmodSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { folderWith, hookrig } from "./fixtures/hookrig";
import { runText } from "./fixtures/modules";

const HOOK = `#!/bin/bash
if [[ $1 == --config ]]; then echo '{"configVersion": "v1", "onStartup": 1}'; exit; fi
echo "<$TEXT> <$PYTHONPATH>"; [[ -z $STUBBED ]] || date
`;

function run(version, env, log = "<") {
  vi.stubEnv("COLOUR", "red");
  vi.stubEnv("PYTHONPATH", undefined);
  onTestFinished(() => vi.unstubAllEnvs());
  const file = { version, hook: { path: "hooks/a.sh", env }, cases: [{ name: "c", expect: { log: [log] } }] };
  return runText(JSON.stringify(file), { files: { "hooks/a.sh": HOOK, "stubs/date": "#!/bin/bash\necho stubbed" } });
}

test.each([
  [1, { TEXT: "$COLOUR $$" }, "<$COLOUR $$>"],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: the format's own braces.
  [2, { TEXT: "$COLOUR ${COLOUR}der $$COLOUR 5$" }, "<red redder $COLOUR 5$>"],
  [2, { PATH: "stubs:$PATH", STUBBED: "1" }, "stubbed"],
  [2, { PYTHONPATH: "/opt/lib:$PYTHONPATH" }, "</opt/lib>"],
])("in version %i, env %j gives %j", async (version, env, log) => {
  expect(await run(version, env, log)).toMatchObject({ code: 0 });
});

test.each([
  [{ TEXT: "pa$sword" }, "env.TEXT: $sword is not set. Set it, or write $$"],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: a shell's braces.
  [{ TEXT: "${COLOUR:-red}" }, "only a variable's name"],
  [{ TEXT: "$KUBECONFIG" }, "could lead the hook to a real cluster"],
  [{ PATH: "stbus:$PATH" }, "there is no folder stbus"],
])("env %j is refused", async (env, text) => {
  expect(await run(2, env)).toMatchObject({ code: 2, out: expect.stringContaining(text) });
});

test("a stub that is not executable is refused", async () => {
  const file = {
    version: 2,
    hook: { path: "a.sh", env: { PATH: "stubs:$PATH" } },
    cases: [{ name: "c", expect: { runs: 1 } }],
  };
  const folder = folderWith({ "a.sh": HOOK, "stubs/date": "#!/bin/sh", "a.hooktest.yaml": JSON.stringify(file) });
  chmodSync(`${folder}/stubs/date`, 0o644);
  expect(await hookrig("test", folder)).toMatchObject({ code: 2, out: expect.stringContaining("chmod +x") });
});
