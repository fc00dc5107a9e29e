import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { folderWith, hookrig } from "../test/fixtures/hookrig";

const GUIDE = readFileSync(new URL("../../../../docs/pod.md", import.meta.url), "utf8");
const PASSED = { code: 0, out: expect.stringMatching(/\n1 passed\n$/), err: "" };
const CONFIG = `[[ $1 != --config ]] || exec echo '{"configVersion": "v1", "onStartup": 1}'`;

function block(heading, language) {
  const section = GUIDE.split("\n## ").find((text) => text.startsWith(heading));
  return new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "ms").exec(section)[1];
}

test("the guide's stub stands in for its command", async () => {
  const folder = folderWith({
    "hooks/region.sh": `#!/usr/bin/env bash\n${CONFIG}\n[[ $(aws configure get region) == eu-west-1 ]]`,
    "tests/stubs/aws": block("Stub commands", "bash"),
    "tests/a.hooktest.yaml": block("Stub commands", "yaml"),
  });
  expect(await hookrig("test", folder)).toEqual(PASSED);
});

test("the guide's hook tells what an enabled script answers", async () => {
  const run = (needed) => {
    const folder = folderWith({
      "shop/enabled": `#!/bin/sh\n{ grep -q ${needed} "$VALUES_PATH" && echo true || echo false; } >"$MODULE_ENABLED_RESULT"`,
      "shop/tests/ask-enabled.sh": block("The `enabled` script", "bash"),
      "shop/tests/a.hooktest.yaml": block("The `enabled` script", "yaml"),
    });
    return hookrig("test", folder);
  };
  expect(await run("base")).toEqual(PASSED);
  expect(await run("other")).toMatchObject({ code: 1, out: expect.stringContaining("enabled: false.") });
});
