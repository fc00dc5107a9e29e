import { expect, test } from "vitest";
import { folderOf } from "../fixtures/folder";
import { cachedModuleSchema } from "./cached";

const file = () =>
  folderOf({
    "values.yaml": { properties: { a: { $ref: "/image/schemas/a.yaml#/definitions/a" } } },
    "whole/schemas/a.yaml": { definitions: { a: { $ref: "../common/b.yaml" } } },
    "whole/common/b.yaml": { default: "whole" },
    "other/b.yaml": { default: "other" },
  });

function defaultWith(path, mounts) {
  const absolute = Object.entries(mounts).map(([image, local]) => [image, path(local)]);
  return cachedModuleSchema(path("values.yaml"), { mounts: Object.fromEntries(absolute) }).applyDefaults({}).a;
}

test("the deepest mount wins, also for a mounted file's relative reference, and the cache tells mounts apart", () => {
  const path = file();
  const found = [
    { "/image": "whole" },
    { "/image/common/": "other", "/image": "whole" },
    { "/image": "whole", "/image/common/b.yaml": "other/b.yaml" },
    { "/image": "whole", "/image/com": "other" },
  ].map((mounts) => defaultWith(path, mounts));
  expect(found).toEqual(["whole", "other", "other", "whole"]);
});

test.each([
  [{}, 'show a local copy there with mounts: {"/image/schemas"'],
  [{ "/image/schemas": "whole/schemas" }, "there is no file /image/common/b.yaml. If it is a file of the image"],
  [{ "/image": "other" }, "which mounts give for /image/schemas/a.yaml"],
])("with %j, a file that is missing points to mounts", (mounts, message) => {
  expect(() => defaultWith(file(), mounts)).toThrow(message);
});
