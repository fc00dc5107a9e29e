import { expect, test } from "vitest";
import { runHandler } from "./run-handler";

test("a handler that is written as a method gets its hook as `this`", async () => {
  const hook = {
    name: "zones",
    config: {},
    handler({ values }) {
      values.set("who", this.name);
    },
  };
  const { values } = await runHandler(hook, { contexts: [], values: {}, configValues: {} });
  expect(values).toEqual([{ op: "add", path: "/who", value: "zones" }]);
});
