import { expect, test } from "vitest";
import { goModFor, pin, versionIn } from "./version";

const replace = (Path, New) => ({ Old: { Path }, New });
const own = (libraries) => ({
  Module: { Path: "ours" },
  Go: "1.26",
  Require: [{ Path: "k8s.io/kubernetes", Version: "v1.35.2" }],
  Replace: [replace("k8s.io/api", { Path: "k8s.io/api", Version: libraries })],
});

test("a go.mod whose libraries are of another release is refused", () => {
  expect(versionIn(own("v0.35.2"))).toBe("1.35.2");
  expect(() => versionIn(own("v0.34.4"))).toThrow("but k8s.io/api v0.34.4. Run: pnpm kubernetes:pin 1.35.2");
});

test("a new go.mod has the staged libraries and the etcd of that release", () => {
  const upstream = {
    Module: { Path: "k8s.io/kubernetes" },
    Go: "1.25.0",
    Require: [{ Path: "go.etcd.io/etcd/client/v3", Version: "v3.7.1" }],
    Replace: [
      replace("k8s.io/new", { Path: "./staging/src/k8s.io/new" }),
      replace("example.com/other", { Path: "example.com/fork", Version: "v1.0.0" }),
    ],
  };
  const text = goModFor("1.36.0-rc.1", upstream, own("v0.35.2"));
  expect(text).toContain("go 1.26\n");
  expect(text).toContain("k8s.io/kubernetes v1.36.0-rc.1\n\tgo.etcd.io/etcd/server/v3 v3.7.1\n");
  expect(text).toContain("replace (\n\tk8s.io/new => k8s.io/new v0.36.0-rc.1\n)");
});

test.each(["1.35", "latest", "1.35.0 -x"])("%s is no release to pin", async (version) => {
  await expect(pin(version, AbortSignal.abort())).rejects.toThrow("is no Kubernetes release");
});
