import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../test/fixtures/hookrig";
import { verdicts } from "./fixtures/helmignore.json";
import { helmWarning } from "./helm-release";

function warningFor(out, files) {
  const folder = folderWith({ [out]: "", ...files });
  return helmWarning(join(folder, out))?.replaceAll(`${folder}/`, "");
}

test.each(Object.entries(verdicts).flatMap(([verdict, texts]) => texts.map((text) => [text, verdict])))(
  "with the .helmignore %j the file is %s, as Helm has it",
  (text, verdict) => {
    const warning = warningFor("hooks/batch/main", { "Chart.yaml": "", ".helmignore": text });
    const packed = expect.stringMatching(
      /^hooks\/batch\/main would be packed.* Add the line hooks\/ to \.helmignore\.$/,
    );
    expect(warning).toEqual(
      { packed, refused: expect.stringMatching(/^Helm cannot use/), ignored: undefined }[verdict],
    );
  },
);

test.each([
  ["hooks/main", { "module.yaml": "" }, undefined],
  ["hooks/main", { "templates/a.yaml": "" }, /^under Deckhouse, or with USE_NELM, hooks\/main would be packed/],
  ["hooks/main", { "templates/a.yaml": "", ".helmignore": "hooks/" }, undefined],
  ["bin/main", { "templates/a.yaml": "", "module.yaml": "", ".helmignore": "bin/" }, /Build it into hooks\//],
  ["bin/[a]", { "Chart.yaml": "" }, /Add the line \/bin\/\\\[a\] to/],
  ["inner/hooks/main", { "Chart.yaml": "", "inner/.helmignore": "hooks/" }, /Add the line \/inner\/hooks\/main to \./],
])("%s beside %j", (out, files, warning) => {
  expect(warningFor(out, files)).toEqual(warning && expect.stringMatching(warning));
});
