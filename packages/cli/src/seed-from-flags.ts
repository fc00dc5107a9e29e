import { ApiError } from "@hookrig/core";
import type { FakeCluster } from "@hookrig/fake-cluster";
import { backdoor } from "@hookrig/fake-cluster/internal";
import { InputError } from "@hookrig/manifests/internal";
import type { InputFile } from "./input-files";

export interface StateFlags {
  state?: string[];
  crds?: string[];
}

/** Fills a cluster from `--crds` and `--state`. A CRD may be in one file and its objects in another. */
export async function seedFromFlags(
  cluster: FakeCluster,
  { state = [], crds = [] }: StateFlags,
  read: (path: string) => Promise<InputFile>,
): Promise<void> {
  for (const path of crds) if (path !== "-") cluster.registerCRD(path);
  const files = await Promise.all([...crds.filter((path) => path === "-"), ...state].map(read));
  try {
    backdoor(cluster).seedAll(files.map(({ bytes, source }) => ({ state: bytes, source })));
  } catch (cause) {
    if (!(cause instanceof ApiError)) throw cause;
    // The cluster's own cure speaks of its options and methods.
    const cure = "If it is a custom kind, give its CustomResourceDefinition with --crds, or put that in the state.";
    throw new InputError(cause.message.replace(/If it is a custom kind.*/s, cure), { cause });
  }
}
