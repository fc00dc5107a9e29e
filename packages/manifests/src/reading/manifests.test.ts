import { expect, test } from "vitest";
import { parseManifests, readManifests } from "./manifests";

const pod = (name) => ({ apiVersion: "v1", kind: "Pod", metadata: { name } });
const list = (kind, items, more) => JSON.stringify({ apiVersion: "v1", kind, items, ...more }, null, 2);

test("unwraps lists, also nested, typed and empty ones", () => {
  const inner = { apiVersion: "v1", kind: "PodList", items: [{ metadata: { name: "b" } }] };
  const text = [list("List", [pod("a"), inner]), list("List", null), list("NodeList", [])].join("\n---\n");
  expect(parseManifests(text)).toEqual([pod("a"), pod("b")]);
});

test("an object whose kind ends in List stays an object", () => {
  for (const items of [undefined, ["10.0.0.0/8"], []]) {
    const text = list("AllowList", items, { metadata: { name: "office" } });
    expect(parseManifests(text)).toEqual([JSON.parse(text)]);
  }
});

test("tells where each object stands", () => {
  const text = `# state
apiVersion: v1
kind: Pod
---
apiVersion: v1
kind: PodList
items:
- metadata: {name: a}

- metadata: {name: b}
`;
  expect(readManifests(text, { source: "state.yaml" }).map(({ where }) => where())).toEqual([
    "state.yaml, document 1, line 2",
    "state.yaml, document 2, line 8 (item 1 of the list)",
    "state.yaml, document 2, line 10 (item 2 of the list)",
  ]);
  const json = list("List", [pod("a"), pod("b")]).replaceAll("\n", "\r\n");
  expect(readManifests(json)[1].where()).toBe("document 1, line 12 (item 2 of the list)");
});

test.each([
  ["apiVersion: v1\nkind: Pod\n---\nkind: Pod\n", "document 2, line 4: not a Kubernetes object: it has no apiVersion."],
  ["apiVersion: 1\nKind: Pod\n", "its apiVersion is a number, not text, and it has no kind"],
  ["state.yaml", 'but found the text "state.yaml"'],
  ["- kind: Pod", 'Put "---" between objects'],
  [list("List", [{ metadata: {} }]), "line 5 (item 1 of the list): not a Kubernetes object"],
  [list("List", { a: 1 }), "the items of a List must be a list"],
])("refuses %j", (text, message) => {
  expect(() => parseManifests(text)).toThrow(message);
});
