import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { describeUnless } from "../../../../tooling/test-data";
import { parseDocuments } from "./documents";
import { objectsOf, PIECES } from "./fixtures/awkward-json";
import { stringifyYaml } from "./stringify";

const objects = objectsOf([...PIECES, ..."\r\0\x7f\x85\xa0\u2028\ufeff\uffff", "k".repeat(1023)]);

test("writes as kubectl does", () => {
  const spec = { l: [{ a: 1, b: [] }, [1, 2]], s: "x\ny\n", t: ["no", "0644", "1e3", "12:30", "16Gi"], u: undefined };
  expect(stringifyYaml({ spec, kind: "A" })).toBe(`kind: A
spec:
  l:
  - a: 1
    b: []
  - - 1
    - 2
  s: |
    x
    y
  t:
  - "no"
  - "0644"
  - "1e3"
  - "12:30"
  - 16Gi
`);
});

test("what it writes reads back equal", () => {
  const readsBack = (object) => {
    for (const value of [object, ...Object.values(object).filter((member) => member !== null)]) {
      expect(parseDocuments(stringifyYaml(value))).toEqual([value]);
    }
  };
  fc.assert(fc.property(objects, readsBack), { seed: 1, numRuns: 1000 });
});

const hasKubectl = spawnSync("kubectl", ["help"]).status === 0;

describeUnless(hasKubectl ? undefined : "kubectl is not installed", "kubectl", () => {
  test("reads it back equal", () => {
    const folder = mkdtempSync(join(tmpdir(), "hookrig-yaml-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const KUBECONFIG = join(folder, "config");
    writeFileSync(KUBECONFIG, "");
    const spec = { samples: fc.sample(objects, { seed: 2, numRuns: 500 }) };
    const input = stringifyYaml({ apiVersion: "example.com/v1", kind: "Sample", metadata: { name: "a" }, spec });
    const output = execFileSync("kubectl", ["label", "--local", "-f", "-", "-o", "json", "a=b"], {
      input,
      env: { ...process.env, KUBECONFIG },
      maxBuffer: 2 ** 26,
    });
    expect(JSON.parse(output.toString()).spec).toEqual(spec);
  });
});
