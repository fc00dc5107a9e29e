import { expect, test } from "vitest";
import { admitWith, denial } from "../../../fake-cluster/src/fixtures/admission";
import { map, rig } from "./fixtures/rigs";

const at = (name) => ["v1", "ConfigMap", "default", name];

async function runAdmitted(handler, steps) {
  const f = rig({}, handler, { state: [map("old", { k: "0" })] });
  const asked = admitWith(f.cluster, steps);
  await f.runHook();
  return { f, asked };
}

test("each of a hook's operations waits for admission before the next begins", async () => {
  const { f, asked } = await runAdmitted(({ patchCollector: patches }) => {
    patches.create(map("new", { k: "1" }));
    patches.patchWithMerge({ data: { merged: "yes" } }, ...at("new"));
    patches.patchWithJQ('.data.k += "2"', ...at("new"));
    patches.createOrUpdate(map("old", { k: "1" }));
    patches.delete(...at("old"));
  });
  expect(f.cluster.list({ kind: "ConfigMap" }).map(({ data }) => data)).toEqual([{ k: "12", merged: "yes" }]);
  expect(asked.map(({ step, operation, name }) => `${step} ${operation} ${name}`)).toEqual(
    ["CREATE new", "UPDATE new", "UPDATE new", "CREATE old", "UPDATE old", "DELETE old"].flatMap((write) => [
      `mutate ${write}`,
      `validate ${write}`,
    ]),
  );
});

test.each([
  ["create", (patches) => patches.create(map("new", {}))],
  ["createOrUpdate", (patches) => patches.createOrUpdate(map("old", {}))],
  ["merge patch", (patches) => patches.patchWithMerge({ data: { k: "1" } }, ...at("old"))],
  ["jq patch", (patches) => patches.patchWithJQ('.data.k = "1"', ...at("old"))],
  ["delete", (patches) => patches.deleteInBackground(...at("old"))],
])("a late refusal of a %s fails the run", async (_, operate) => {
  const validate = ({ name, oldObject }) => (oldObject || name === "new") && Promise.reject(denial());
  const run = runAdmitted(({ patchCollector }) => operate(patchCollector), { validate });
  await expect(run).rejects.toThrow(/of ConfigMap default\/\w+: denied/);
});
