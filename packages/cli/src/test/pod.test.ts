import { expect, test } from "vitest";
import { describeUnless } from "../../../../tooling/test-data";
import { bubblewrapProblem } from "../../../executable/src/fixtures/bubblewrap";
import { runText } from "./fixtures/modules";

const HOOK = `#!/bin/bash
source /hookrig-image/lib.sh
if [[ $1 == --config ]]; then echo '{"configVersion": "v1", "onStartup": 1}'; exit; fi
greet "$(< /var/run/secrets/kubernetes.io/serviceaccount/namespace)"
`;

describeUnless(bubblewrapProblem(), "a test file's Pod", () => {
  test("has its mounts, for the hook and for a schema, and its service account", async () => {
    const files = {
      "a.sh": HOOK,
      "image/lib.sh": 'greet() { echo "hello $1"; }',
      "image/size.yaml": "{type: integer, default: 3}",
      "shop/openapi/values.yaml": "{type: object, properties: {size: {$ref: /hookrig-image/size.yaml}}}",
    };
    const text = `{version: 2, hook: a.sh, module: shop, mounts: {/hookrig-image: image}, inCluster: true,
      cases: [{name: c, expect: {log: [hello default], values: {shop: {size: 3}}}}]}`;
    expect(await runText(text, { files })).toMatchObject({ code: 0 });
  });
});

test("a mount that is not there is refused with its line", async () => {
  const { code, out } = await runText(
    "version: 2\nhook: hook.mjs\nmounts: {/a: nowhere}\ncases: [{name: c, expect: {runs: 1}}]",
  );
  expect(out).toContain('a.hooktest.yaml:3: mounts["/a"]: nowhere does not exist');
  expect(code).toBe(2);
});
