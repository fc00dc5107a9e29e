import { isApiError, type KubeObject, type KubernetesClient } from "@hookrig/fake-cluster";

export interface Website extends KubeObject {
  spec: { title: string };
  status?: { observedGeneration?: number };
}

/** Gives a Website a ConfigMap with its page, and notes in its status which generation that was. */
export async function reconcile(client: KubernetesClient, namespace: string, name: string): Promise<void> {
  const site = await client.get<Website>({ kind: "Website", namespace, name });
  const { apiVersion, kind, metadata } = site;
  const page = {
    apiVersion: "v1",
    kind: "ConfigMap",
    metadata: { namespace, name, ownerReferences: [{ apiVersion, kind, name, uid: metadata.uid, controller: true }] },
    data: { "index.txt": site.spec.title },
  };
  await client.apply(page, { fieldManager: "websites", force: true });
  try {
    await client.update({ ...site, status: { observedGeneration: metadata.generation } }, { subresource: "status" });
  } catch (error) {
    if (!isApiError(error, "Conflict")) throw error;
    await reconcile(client, namespace, name);
  }
}
