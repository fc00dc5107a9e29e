import { type ApiError, type HTTPClient, isApiError, type KubernetesClient } from "@hookrig/core";
import type { HookExecutionConfig } from "@hookrig/framework";
import { kubernetesClientOverFetch } from "@hookrig/kube-client/internal";
import { moduleOf } from "@hookrig/operator/internal";
import { refOf } from "../expect/check-state";
import type { Write } from "./read-submission";

/** What the API server said to a write. */
export interface Reply {
  /** The message of its refusal. */
  denied: string | undefined;
  warnings: string[];
  /** What to do about a refusal that no webhook or policy gave. */
  cure?: string;
}

/** Sends a write over HTTP, since warnings come only in its headers. */
export async function submit(write: Write, rig: HookExecutionConfig): Promise<Reply> {
  const identity = identityOf(write);
  const { fetch } = identity ? rig.cluster.as(identity) : rig.cluster;
  const warnings: string[] = [];
  let isRefused = false;
  const noting: HTTPClient = async (url, init) => {
    const isWrite = init?.method !== undefined;
    const response = await fetch(isWrite && write.dryRun ? `${url}?dryRun=All` : url, init);
    warnings.push(...warningsOf(response));
    isRefused = !response.ok && isWrite;
    return response;
  };
  try {
    await send(write, kubernetesClientOverFetch(noting, "http://cluster"), rig);
    return { denied: undefined, warnings };
  } catch (error) {
    // A request that could not even be made, as for an unknown kind, is the file's mistake.
    if (!isApiError(error) || !isRefused) throw error;
    return { denied: error.message, warnings, cure: cureOf(error, write) };
  }
}

export function identityOf({ user, groups }: Write): { user: string; groups?: string[] } | undefined {
  return user === undefined ? undefined : { user, ...(groups && { groups }) };
}

function send({ verb, object }: Write, client: KubernetesClient, rig: HookExecutionConfig): Promise<unknown> {
  if (verb === "create") return client.create(object);
  if (verb === "delete") return client.delete(refOf(object));
  const { store } = moduleOf(rig).state;
  const { namespace, name } = object.metadata;
  // A test cannot know the version, which a custom object's update must name.
  const resourceVersion = store.metadataOf(
    store.resolve(object.apiVersion, object.kind),
    namespace,
    name,
  )?.resourceVersion;
  return client.update({ ...object, metadata: { resourceVersion, ...object.metadata } });
}

function warningsOf({ headers }: Response): string[] {
  const quoted = [...(headers.get("warning") ?? "").matchAll(/299 - "((?:[^"\\]|\\.)*)"/g)];
  // A header's bytes come as one character each.
  return quoted.map(([, text = ""]) => Buffer.from(text.replace(/\\(.)/g, "$1"), "latin1").toString());
}

function cureOf(error: ApiError, { user, object }: Write): string | undefined {
  if (error.message === `namespaces "${object.metadata.namespace}" not found`)
    return "A write makes no Namespace, as in production. Add the Namespace, or any object in it, to the state.";
  if (user === undefined || !isApiError(error, "Forbidden") || !error.message.includes(`User "${user}" cannot `))
    return undefined;
  return `RBAC comes before admission, as in production. Bind a role to "${user}" in the state, or add groups: [system:masters].`;
}
