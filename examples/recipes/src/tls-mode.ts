import { type HookConfig, type HookFunc, isApiError, type KubernetesClient } from "@hookrig/core";

// No binding: one to a kind that is not installed would stop the whole module.
export const config: HookConfig = { metadata: { name: "tls-mode" }, onBeforeHelm: { order: 20 } };

/** Tells the chart where its certificate comes from, with or without cert-manager. */
export const handler: HookFunc = async ({ dc, values }) => {
  const template = values.getOk("global.modules.publicDomainTemplate");
  if (!template) return values.remove("caretaker.internal.tls");

  const host = template.string().replace("%s", "caretaker");
  const issuers = await listIssuers(dc.getK8sClient());
  if (!issuers) return values.set("caretaker.internal.tls", { mode: "SelfSigned", host });

  const [issuer] = issuers;
  values.set("caretaker.internal.tls", issuer ? { mode: "UseIssuer", issuer, host } : { mode: "CreateIssuer", host });
};

/** The issuers' names, or undefined where the kind is not installed. */
async function listIssuers(client: KubernetesClient): Promise<string[] | undefined> {
  try {
    const { items } = await client.list({ apiVersion: "cert-manager.io/v1", kind: "ClusterIssuer" });
    return items.map(({ metadata }) => metadata.name);
  } catch (error) {
    if (isApiError(error, "NoKindMatch")) return undefined;
    throw error;
  }
}
