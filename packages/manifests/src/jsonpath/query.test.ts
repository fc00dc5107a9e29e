import { expect, test } from "vitest";
import { queryJsonPath } from "./query";

const items = [
  { id: 1, n: 2, key: "x", at: 1, map: { x: 1, y: 2 }, list: ["a", "b"], tag: null },
  { id: 2, n: 3, key: "y", at: 0, map: { x: 1, y: 2 }, list: ["a", "b"], tag: 0, deep: { name: "web" } },
  { id: 3 },
];

test.each([
  ["@.n ** 2 == 9", [2]],
  ["@.n**2==4", [1]],
  ["@.n ** 3 ** 2 == 512", [1]],
  ["2 * @.n ** 2 == 18", [2]],
  ["(@.tag ?? 5) == 5", [1, 3]],
  ["@.tag ?? true", [1, 3]],
  ["@.map[@.key] == 2", [2]],
  ["@.map[@.key]", [1, 2]],
  ["2 == @.map[@.key]", [2]],
  ["@.list[@.at] == 'b'", [1]],
  ["@.list[@.list.length - 1] == 'b'", [1, 2]],
  ["@['map'][@['key']] == 1", [1]],
  ["@.map[@.key] == 1 && @.list[@.at] == 'b'", [1]],
  ["@[@.key] == 1", []],
  ["!@.deep?.name", [1, 3]],
  ["!@.deep?.name.startsWith('w')", [1, 3]],
  ["(@.deep?.name ?? 'none') == 'none'", [1, 3]],
])("the filter %s", (filter, ids) => {
  expect(queryJsonPath({ items }, `$.items[?(${filter})].id`) ?? []).toEqual(ids);
});

test.each([
  ["@.map[key] == 1", /key is not defined/],
  ["@.list[@.key]()", /may only call/],
  ["@.n **= 2", /assigns/],
  ["@.tag ??= 2", /assigns/],
  ["@.map[@.key.toLowerCase()] == 1", /cannot be used/],
  ["@.list[(@.at + 0)] == 'b'", /cannot be used/],
  ["@.n in [2]", /in is not defined/],
  ["@.n++", /cannot be used/],
])("the filter %s is refused", (filter, message) => {
  expect(() => queryJsonPath({ items }, `$.items[?(${filter})]`)).toThrow(message);
});

test("a key from the data does not lead to a prototype", () => {
  expect(queryJsonPath([{ key: "constructor" }, { key: "__proto__" }], "$[?(@[@.key])]")).toBeUndefined();
});
