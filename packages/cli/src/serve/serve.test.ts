import { existsSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FakeCluster } from "@hookrig/fake-cluster";
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { folderWith, hookrig } from "../test/fixtures/hookrig";

const NODE = "apiVersion: v1\nkind: Node\nmetadata:\n  name: a\n";
const WIDGET = "apiVersion: example.com/v1\nkind: Widget\nmetadata:\n  name: w\n";
const WIDGET_CRD = `apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata: {name: widgets.example.com}
spec:
  group: example.com
  scope: Cluster
  names: {kind: Widget, plural: widgets}
  versions: [{name: v1, served: true, storage: true, schema: {openAPIV3Schema: {type: object}}}]
`;

let home;
beforeEach(() => {
  home = folderWith({});
  vi.stubEnv("HOME", home);
});
afterEach(() => vi.unstubAllEnvs());

const nothing = ["--", "true"];

/** Serves to a client that finds the cluster through KUBECONFIG, and gives the value of its expression. */
async function askClient(flags, expression, ...args) {
  const answer = join(folderWith({}), "answer.json");
  const client = `
    const fs = require("node:fs");
    const url = fs.readFileSync(process.env.KUBECONFIG, "utf8").match(/server: (.*)/)[1];
    const get = async (path) => (await fetch(url + path)).json();
    (async () => fs.writeFileSync(process.argv[1], JSON.stringify(${expression})))();`;
  const result = await hookrig("serve", ...flags, "--", process.execPath, "-e", client, "--", answer, ...args);
  expect(result).toMatchObject({ code: 0, out: "" });
  return { answer: JSON.parse(readFileSync(answer, "utf8")), err: result.err };
}

describe("with a command", () => {
  test("warns of a slip in the state", async () => {
    const result = await hookrig("serve", "--state", join(folderWith({ "a.yaml": "" }), "a.yaml"), ...nothing);
    expect(result).toMatchObject({ code: 0, err: expect.stringContaining("a.yaml: it is empty") });
  });

  test("serves the state and the CRDs, by the machine's clock", async () => {
    const folder = folderWith({ "crds/w.yaml": WIDGET_CRD, "узлы 1.YAML": NODE, "w.yaml": WIDGET });
    const flags = ["--state", `${folder}/узлы 1.YAML`, "--state", `${folder}/w.yaml`, "--crds", `${folder}/crds`];
    const before = Date.now() - 1000;
    const { answer } = await askClient(
      flags,
      '[await get("/api/v1/nodes/a"), await get("/apis/example.com/v1/widgets/w")]',
    );
    expect(answer.map(({ kind }) => kind)).toEqual(["Node", "Widget"]);
    expect(Date.parse(answer[0].metadata.creationTimestamp)).toBeGreaterThan(before);
  });

  test("starts with the system objects", async () => {
    const { answer } = await askClient([], 'await get("/api/v1/namespaces/default/services/kubernetes")');
    expect(answer.spec.clusterIP).toBe("10.96.0.1");
  });

  test("tells where it serves on standard error, and leaves nothing behind", async () => {
    const { answer, err } = await askClient([], "{ url, ...process.env }");
    expect(err).toBe(`Serving a fake cluster at ${answer.url}\nexport KUBECONFIG=${answer.KUBECONFIG}\n`);
    expect(answer.KUBECACHEDIR).toBe(join(answer.KUBECONFIG, "../cache"));
    expect(existsSync(join(answer.KUBECONFIG, ".."))).toBe(false);
    expect(readdirSync(home)).toEqual([]);
    await expect(fetch(answer.url)).rejects.toThrow();
  });

  test("passes the arguments as they are, and no variable that leads to another cluster", async () => {
    for (const name of ["KUBERNETES_SERVICE_HOST", "HELM_KUBEAPISERVER", "KEPT"]) vi.stubEnv(name, "127.0.0.1");
    const args = ["$HOME; `id`", "", "--", "--version", "--state", "--help"];
    const { answer } = await askClient([], "{ args: process.argv.slice(2), env: process.env }", ...args);
    expect(answer.args).toEqual(args);
    expect(Object.keys(answer.env).filter((name) => /^(KEPT|KUBERNETES_SERVICE_HOST|HELM_KUBE)/.test(name))).toEqual([
      "KEPT",
    ]);
  });

  test.each([
    ["exit 7", 7],
    ["kill -KILL $$", 137],
  ])("%s gives %i", async (script, code) => {
    expect(await hookrig("serve", "--", "sh", "-c", script)).toMatchObject({ code });
  });
});

describe("--kubeconfig", () => {
  test("writes a private file that stays, and that the next run replaces", async () => {
    const path = join(home, "it's new/config");
    for (const _ of ["first", "second"]) {
      const { answer, err } = await askClient(["--kubeconfig", path], "url");
      expect(readFileSync(path, "utf8")).toContain(`server: ${answer}\n`);
      expect(err).toContain(`export KUBECONFIG='${home}/it'\\''s new/config'\n`);
    }
    expect(statSync(path).mode & 0o777).toBe(0o600);
  });

  test("replaces its own file whether or not either run has --tls", async () => {
    const path = join(home, "config");
    for (const flags of [["--tls"], ["--tls"], [], ["--tls"]]) {
      const { code, err } = await hookrig("serve", ...flags, "--kubeconfig", path, ...nothing);
      const [url, scheme] = /(\w+):\/\/\S+/.exec(err);
      expect([code, scheme]).toEqual([0, flags.length > 0 ? "https" : "http"]);
      expect(readFileSync(path, "utf8")).toContain(`server: ${url}\n`);
    }
  });

  test("takes the empty file that mktemp makes", async () => {
    const path = join(folderWith({ empty: "" }), "empty");
    expect(await hookrig("serve", "--kubeconfig", path, ...nothing)).toMatchObject({ code: 0 });
    expect(readFileSync(path, "utf8")).toContain("current-context: hookrig");
  });

  test.each([
    ["another's", () => "apiVersion: v1\nkind: Config\n"],
    ["its own, since changed", (written) => written.replace("users:", "- name: production\nusers:")],
  ])("refuses a file that is %s, and runs nothing", async (_, change) => {
    const path = join(home, "config");
    await hookrig("serve", "--kubeconfig", path, ...nothing);
    const text = change(readFileSync(path, "utf8"));
    writeFileSync(path, text);
    const { code, err } = await hookrig("serve", "--kubeconfig", path, "--", "touch", join(home, "ran"));
    expect([code, err]).toEqual([2, expect.stringContaining("hookrig serve did not write it")]);
    expect(readFileSync(path, "utf8")).toBe(text);
    expect(readdirSync(home)).toEqual(["config"]);
  });

  test("refuses ~/.kube/config even where there is none, also through a link", async () => {
    const links = folderWith({});
    symlinkSync(home, join(links, "home"));
    symlinkSync(join(home, ".kube/config"), join(links, "dangling"));
    for (const path of [join(home, ".kube/config"), join(links, "home/.kube/config"), join(links, "dangling")]) {
      expect(await hookrig("serve", "--kubeconfig", path, ...nothing)).toMatchObject({ code: 2 });
    }
    expect(readdirSync(home)).toEqual([]);
  });

  test("without the flag, the file that KUBECONFIG names is left alone", async () => {
    const own = join(folderWith({ own: "mine" }), "own");
    vi.stubEnv("KUBECONFIG", own);
    expect((await askClient([], "process.env.KUBECONFIG")).answer).not.toBe(own);
    expect(readFileSync(own, "utf8")).toBe("mine");
  });
});

describe("a wrong call exits with 2", () => {
  test.each([
    [["--port", "http"], "a whole number from 0 to 65535"],
    [["--port", "65536"], "a whole number from 0 to 65535"],
    [["--port", "0", "--port", "0"], "once only"],
    [["dump.yaml"], "A file goes after --state, and a command after --."],
    [["dump.yaml", ...nothing], "unexpected argument 'dump.yaml'"],
    [["--"], "no command follows --"],
    [["--", "kubectl get nodes"], 'Cannot run "kubectl get nodes": there is no such program'],
    [["--", "FOLDER/w.yaml"], "it is not executable"],
    [["--state", "FOLDER/absent.yaml"], "absent.yaml"],
    [["--state", "FOLDER/w.yaml"], "give its CustomResourceDefinition with --crds"],
    [["--kubeconfig", "-"], "cannot go to standard output"],
    [["--kubeconfig", "FOLDER"], "did not write it"],
    [["--kubeconfig", "FOLDER/w.yaml/config"], "Cannot write"],
  ])("%j", async (args, message) => {
    const folder = folderWith({ "w.yaml": WIDGET });
    const result = await hookrig("serve", ...args.map((arg) => arg.replace("FOLDER", folder)));
    expect(result).toEqual({ code: 2, out: "", err: expect.stringContaining(message) });
  });

  test("a port that is taken, which serves once it is free", async () => {
    const { url, close } = await new FakeCluster().listen();
    onTestFinished(close);
    const flags = ["--port", new URL(url).port];
    expect(await hookrig("serve", ...flags)).toMatchObject({ code: 2, err: expect.stringContaining("it is in use") });
    await close();
    expect((await askClient(flags, "url")).answer).toBe(url);
  });
});
