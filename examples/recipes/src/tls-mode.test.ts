import { expect, test } from "vitest";
import { rigFor } from "./rig";
import * as hook from "./tls-mode";

const path = "caretaker.internal.tls";
const host = "caretaker.example.com";
const initialValues = { global: { modules: { publicDomainTemplate: "%s.example.com" } } };
const crds = [{ group: "cert-manager.io", version: "v1", kind: "ClusterIssuer", namespaced: false }];

test("follows cert-manager from absent, through empty, to having an issuer", async () => {
  const f = rigFor(hook, { initialValues });
  await f.runHook();
  expect(f).toHaveValue(path, { mode: "SelfSigned", host });

  f.registerCRD("cert-manager.io", "v1", "ClusterIssuer", false);
  await f.runHook();
  expect(f).toHaveValue(path, { mode: "CreateIssuer", host });

  f.addKubeObject("{apiVersion: cert-manager.io/v1, kind: ClusterIssuer, metadata: {name: acme}}");
  await f.runHook();
  expect(f).toHaveValue(path, { mode: "UseIssuer", issuer: "acme", host });
});

test("withdraws its values when the cluster loses its public domain", async () => {
  const f = rigFor(hook, { initialValues, crds });
  await f.runHook();
  expect(f).toHaveValue(path);

  f.valuesDelete("global.modules.publicDomainTemplate");
  await f.runHook();
  expect(f).not.toHaveValue(path);
});

test("a failing API server is not taken for a missing cert-manager", async () => {
  const f = rigFor(hook, { initialValues, crds });
  f.cluster.failOn({ verb: "list", kind: "ClusterIssuer" });
  await f.runHook();
  expect(f.hookError()).toMatchObject({ code: 500 });
  expect(f).not.toHaveValue(path);
});
