import { expect, test } from "vitest";
import { findChains, gapIn, rivalIn } from "./chain";

const linksOf = (text) =>
  text.split(" ").map((link) => ({ fromVersion: link.split(">")[0], toVersion: link.split(">")[1] }));
const textOf = (chain) => chain.map(({ fromVersion, toVersion }) => `${fromVersion}>${toVersion}`).join(" ");

test.each([
  ["a>b b>c a>c", ["a>c"]],
  ["a>c g/a>c a>g/c", ["a>g/c"]],
  ["a>c g/a>c", ["g/a>c"]],
  ["a>b b>a b>d d>b d>c", ["a>b b>d d>c"]],
  ["a>b a>d b>c d>c", ["a>b b>c", "a>d d>c"]],
  ["other/a>c", []],
  ["a>b b>d d>b", []],
  ["c>a", []],
])("with %s, g/a becomes g/c by %j", (links, chains) => {
  expect(findChains(linksOf(links), "g/a", "g/c").map(textOf)).toEqual(chains);
});

test("the operator takes a link for v1beta1 to follow on v1", () => {
  const [chain] = findChains(linksOf("v1alpha1>v1 v1beta1>v2"), "g/v1alpha1", "g/v2");
  expect(gapIn(chain)).toEqual({ given: "v1", link: { fromVersion: "v1beta1", toVersion: "v2" } });
});

test.each([
  ["a>b b>c c>d d>e d>c", { link: linksOf("d>e")[0], rival: linksOf("d>c")[0] }],
  ["a>b b>c c>d d>e d>a", undefined],
  ["a>b b>c c>e c>b", undefined],
])("the fourth link of %s may be overwritten: %j", (text, found) => {
  const links = linksOf(text);
  expect(rivalIn(findChains(links, "g/a", "g/e")[0], links)).toEqual(found);
});
