import { X509Certificate } from "node:crypto";
import type { HookConfig, HookFunc } from "@hookrig/core";

const label = "caretaker.example.com/expiring";
const day = 24 * 60 * 60 * 1000;

interface TLSSecret {
  namespace: string;
  name: string;
  /** In base64. */
  certificate: string;
  labelled: boolean;
}

export const config: HookConfig = {
  metadata: { name: "expiring-certificates" },
  schedule: [{ name: "daily", crontab: "0 6 * * *" }],
  kubernetes: [
    {
      name: "secrets",
      apiVersion: "v1",
      kind: "Secret",
      fieldSelector: { matchExpressions: [{ field: "type", operator: "=", value: "kubernetes.io/tls" }] },
      jqFilter: `{
        namespace: .metadata.namespace,
        name: .metadata.name,
        certificate: (.data["tls.crt"] // ""),
        labelled: (.metadata.labels["${label}"] != null)
      }`,
      executeHookOnEvents: false,
    },
  ],
};

/** Keeps the label on exactly the Secrets whose certificates have 30 days left, or fewer. */
export const handler: HookFunc = ({ snapshots, patchCollector, metricsCollector, logger, dc }) => {
  const now = dc.getClock().now().getTime();
  // Or the series of the last Secret would outlive it.
  metricsCollector.expire("certificates");

  for (const { namespace, name, certificate, labelled } of snapshots.get<TLSSecret>("secrets")) {
    const expiry = expiryOf(certificate);
    if (expiry === undefined) {
      logger.warn("cannot read the certificate", { namespace, name });
      continue;
    }
    const daysLeft = (expiry - now) / day;
    metricsCollector.set("certificate_days_left", Math.floor(daysLeft), { namespace, name }, { group: "certificates" });

    const expiring = daysLeft <= 30;
    if (expiring === labelled) continue;
    const patch = { metadata: { labels: { [label]: expiring ? "true" : null } } };
    patchCollector.patchWithMerge(patch, "v1", "Secret", namespace, name, { ignoreMissingObject: true });
  }
};

function expiryOf(certificate: string): number | undefined {
  try {
    return Date.parse(new X509Certificate(Buffer.from(certificate, "base64")).validTo);
  } catch {
    return undefined;
  }
}
