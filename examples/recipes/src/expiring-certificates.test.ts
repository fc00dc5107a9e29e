import { readFileSync } from "node:fs";
import { FakeClock } from "@hookrig/framework";
import { InputBuilder } from "@hookrig/helpers";
import { expect, test } from "vitest";
import * as hook from "./expiring-certificates";
import { rigFor } from "./rig";

const label = "caretaker.example.com/expiring";
const day = 24 * 60 * 60 * 1000;

function secretUntil(date: string) {
  const certificate = readFileSync(new URL(`../testdata/until-${date}.crt`, import.meta.url), "utf8");
  return {
    apiVersion: "v1",
    kind: "Secret",
    type: "kubernetes.io/tls",
    metadata: { name: "web", namespace: "shop" },
    stringData: { "tls.crt": certificate, "tls.key": "" },
  };
}

test("labels the Secret as its end comes near, until it is renewed", async () => {
  const clock = new FakeClock("2027-01-19T06:00:00Z");
  const f = rigFor(hook, { clock });
  f.kubeStateSet(secretUntil("2027-02-18"));
  await f.start();
  expect(f.changes()).toEqual([]);

  clock.advance(day);
  await f.runHook({ binding: "daily" });
  expect(f).toHaveResource("Secret", "shop", "web", { metadata: { labels: { [label]: "true" } } });
  expect(f).toHaveMetric("certificate_days_left", { name: "web" }, 29);

  const { stringData } = secretUntil("2027-12-20");
  await f.kubeClient().patch({ kind: "Secret", namespace: "shop", name: "web" }, { stringData });
  expect(await f.settle()).toEqual([]);
  await f.runHook({ binding: "daily" });
  expect(f.kubernetesResource("Secret", "shop", "web")?.metadata.labels).toBeUndefined();
});

test("forgets a deleted Secret's metric, and never looks at other types", async () => {
  const f = rigFor(hook);
  f.kubeStateSet(secretUntil("2027-02-18"));
  await f.runHook({ binding: "daily" });
  expect(f).toHaveMetric("certificate_days_left");

  f.kubeStateSet({ ...secretUntil("2027-02-18"), type: "Opaque" });
  await f.runHook({ binding: "daily" });
  expect(f.metrics()).toEqual([]);
});

test("warns of a certificate that it cannot read, and leaves its label alone", async () => {
  const builder = new InputBuilder()
    .withSnapshot("secrets", { namespace: "shop", name: "broken", certificate: "", labelled: true })
    .withCapturedLogger();
  await hook.handler(builder.build());

  expect(builder.logBuffer()?.toString()).toContain("cannot read the certificate");
  expect(builder.recordingPatchCollector()?.recorded()).toEqual([]);
});
