import { readFileSync } from "node:fs";
import { parseManifests } from "@hookrig/manifests";
import { expect, test } from "vitest";
import { FakeCluster } from "../index";

test("a dump of version 1 loads whole", () => {
  const text = readFileSync(new URL("fixtures/dump-version-1.yaml", import.meta.url));
  const cluster = new FakeCluster();
  cluster.replace(text);
  const objects = parseManifests(text);
  expect(objects).toHaveLength(10);
  for (const object of objects) {
    const metadata = { ...object.metadata, resourceVersion: expect.any(String) };
    expect(cluster.get({ ...object, ...object.metadata })).toEqual({ ...object, metadata });
  }
});
