import { type ApiError, type HTTPClient, isApiError, type KubernetesClient } from "@hookrig/core";
import type { HookExecutionConfig } from "@hookrig/framework";
import { kubernetesClientOverFetch } from "@hookrig/kube-client/internal";
import { moduleOf } from "@hookrig/operator/internal";
import { refOf } from "../expect/check-state";
import type { Submission } from "../format/types";

/** What the API server said to a write. */
export interface Reply {
  /** The message of its refusal. */
  denied: string | undefined;
  warnings: string[];
  /** What to do about a refusal that no webhook or policy gave. */
  cure?: string;
}

/** Sends a write over HTTP, since warnings come only in its headers. */
export async function submit(submission: Submission, rig: HookExecutionConfig): Promise<Reply> {
  const { user, groups } = submission;
  const { fetch } = user === undefined ? rig.cluster : rig.cluster.as({ user, ...(groups && { groups }) });
  const warnings: string[] = [];
  let isRefused = false;
  const noting: HTTPClient = async (url, init) => {
    const response = await fetch(url, init);
    warnings.push(...warningsOf(response));
    isRefused = !response.ok && init?.method !== undefined;
    return response;
  };
  try {
    await write(submission, kubernetesClientOverFetch(noting, "http://cluster"), rig);
    return { denied: undefined, warnings };
  } catch (error) {
    // A request that could not even be made, as for an unknown kind, is the file's mistake.
    if (!isApiError(error) || !isRefused) throw error;
    return { denied: error.message, warnings, cure: cureOf(error, user) };
  }
}

function write(submission: Submission, client: KubernetesClient, rig: HookExecutionConfig): Promise<unknown> {
  if (submission.create) return client.create(submission.create);
  if (submission.delete) return client.delete(refOf(submission.delete));
  const { update } = submission;
  const { store } = moduleOf(rig).state;
  const { namespace, name } = update.metadata;
  // A test cannot know the version, which a custom object's update must name.
  const resourceVersion = store.metadataOf(
    store.resolve(update.apiVersion, update.kind),
    namespace,
    name,
  )?.resourceVersion;
  return client.update({ ...update, metadata: { resourceVersion, ...update.metadata } });
}

function warningsOf({ headers }: Response): string[] {
  const quoted = [...(headers.get("warning") ?? "").matchAll(/299 - "((?:[^"\\]|\\.)*)"/g)];
  // A header's bytes come as one character each.
  return quoted.map(([, text = ""]) => Buffer.from(text.replace(/\\(.)/g, "$1"), "latin1").toString());
}

function cureOf(error: ApiError, user: string | undefined): string | undefined {
  if (user === undefined || !isApiError(error, "Forbidden") || !error.message.includes(`User "${user}" cannot `))
    return undefined;
  return `RBAC comes before admission, as in production. Bind a role to "${user}" in the state, or add groups: [system:masters].`;
}
