import {
  type HookConfig,
  type HookFunc,
  isApiError,
  type KubeObject,
  type KubernetesClient,
  type ObjectRef,
} from "@hookrig/core";

const marker = { apiVersion: "v1", kind: "Secret", namespace: "caretaker", name: "default-policy-installed" };
const policy = { apiVersion: "caretaker.example.com/v1", kind: "CleanupPolicy", name: "default" };
const helmAnnotations = ["meta.helm.sh/release-name", "meta.helm.sh/release-namespace"];

export const config: HookConfig = { metadata: { name: "default-policy" }, onBeforeHelm: { order: 10 } };

/** Installs the default policy once. From then on it is the user's, to edit or to delete. */
export const handler: HookFunc = async ({ dc, patchCollector }) => {
  const client = dc.getK8sClient();
  if (await find(client, marker)) return;

  const { apiVersion, kind, name } = policy;
  const existing = await find(client, policy);
  if (existing) {
    // An older chart rendered the policy, and Helm would delete what still carries its marks.
    const patch = helmAnnotations
      .filter((key) => existing.metadata.annotations?.[key] !== undefined)
      .map((key) => ({ op: "remove", path: `/metadata/annotations/${key.replaceAll("/", "~1")}` }));
    if (patch.length > 0) patchCollector.patchWithJSON(patch, apiVersion, kind, "", name);
  } else {
    patchCollector.create({ apiVersion, kind, metadata: { name }, spec: { keepDays: 30 } });
  }
  patchCollector.create({
    apiVersion: marker.apiVersion,
    kind: marker.kind,
    metadata: { namespace: marker.namespace, name: marker.name },
  });
};

/** Only NotFound means that the object is absent. Any other error leaves that unknown. */
async function find(client: KubernetesClient, ref: ObjectRef): Promise<KubeObject | undefined> {
  try {
    return await client.get(ref);
  } catch (error) {
    if (isApiError(error, "NotFound")) return undefined;
    throw error;
  }
}
