import { InputError } from "@hookrig/manifests/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { getPath } from "./result";

const groups = [
  { name: "master", min: 3 },
  { name: "worker", min: 10, cfg: { cri: "containerd" } },
  { name: `${"a".repeat(60)}!` },
];
const values = { groups, ports: [80, 443], "a.b": null, $ref: 1 };

test.each([
  ["$.groups[0].name", ["master"]],
  ["$['a.b']", [null]],
  ["$.ports", [[80, 443]]],
  ["$..min", [3, 10]],
  ["$..groups[0,1].min", [3, 10]],
  ["$.ports[-1:]", [443]],
  ["$.ports[?(@>80)]", [443]],
  ["$.groups[?(@.min > 3 && @.name != '@=')].name", ["worker"]],
  ["$.groups[?(@.cfg.cri == 'containerd')].name", ["worker"]],
  ["$.groups[?(@.name.startsWith('m'))].min", [3]],
  ["$.groups[?(@.name.match(/^W/i))].min", [10]],
  ["$.groups[?(/^(a+)+$/.test(@.name))]", undefined],
  ["$.ports[?(@)]", [80, 443]],
  ["$.ports[(@.length - 1)]", [443]],
  ["$.ports[?(@ % 2 == 0 || @ == '443')]", [80, 443]],
  ["$.groups[?(typeof @.cfg === 'object' ? !@.max : @['min'] * 2 <= -(-6))].min", [3, 10]],
  ["$.groups[?([10, 11].includes(@.min) && @root.ports[0] == 80)].min", [10]],
  ["$.groups[?(@.constructor)]", undefined],
  ["$.missing", undefined],
  ["$.constructor", undefined],
  ["$ref", 1],
])("%s", (path, matches) => {
  expect(getPath(values, path).value()).toEqual(matches);
});

test.each([
  ["$.groups[0", "do not pair up"],
  ["$.groups[?@.min]", "needs parentheses"],
  ["$.groups[?(@.min ==)]", "Expected expression"],
  ["$.groups[?(name == 'a')]", "name is not defined"],
  ["$.groups[?(@.min = 3)]", 'compare with "=="'],
  ["$.groups[?(@root.ports.pop())]", "may only call"],
  ['$.groups[?(@.constructor.constructor("return 1")())]', "may only call"],
  ["$.groups[?(@.name.match(@.name))]", "match takes a pattern"],
])("%s is refused", (path, message) => {
  expect(() => getPath(values, path)).toThrow(message);
  expect(values.ports).toEqual([80, 443]);
});

test("any JSONPath gives JSON, nothing, or an InputError", () => {
  const pieces = fc.constantFrom(...".*[]()@'/:-01~", "[?(", ")]", "groups", "name", "==", ".match(", "@string()");
  const survives = (path) => {
    try {
      const found = getPath(values, `$.${path}`);
      if (found.exists()) expect(JSON.parse(found.raw())).toEqual(found.value());
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  };
  fc.assert(fc.property(fc.string({ unit: pieces, maxLength: 8 }), survives), { seed: 7, numRuns: 1000 });
});
