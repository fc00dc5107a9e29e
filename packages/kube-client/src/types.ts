import type { KubeObject } from "@hookrig/manifests";

export interface KubeList<T = KubeObject> {
  apiVersion: string;
  kind: string;
  metadata: { resourceVersion: string; continue?: string; remainingItemCount?: number };
  items: T[];
}

/** Names one object. Other keys, such as an owner reference's, do no harm. */
export interface ObjectRef {
  apiVersion?: string;
  kind: string;
  namespace?: string;
  name: string;
}

export interface LabelSelector {
  matchLabels?: Record<string, string>;
  matchExpressions?: { key: string; operator: "In" | "NotIn" | "Exists" | "DoesNotExist"; values?: string[] }[];
}

export interface ListQuery {
  apiVersion?: string;
  kind: string;
  /** All namespaces if absent. */
  namespace?: string;
  /** As kubectl writes it (`app=web,tier in (a,b)`), or as a manifest does. */
  labelSelector?: string | LabelSelector;
  fieldSelector?: string;
  limit?: number;
  continue?: string;
}

export interface WatchQuery extends Omit<ListQuery, "limit" | "continue"> {
  /** Replays what happened after this version. Without it, each existing object comes first, as ADDED. */
  resourceVersion?: string;
  /** Ends the watch. */
  signal?: AbortSignal;
}

export interface WatchEvent<T = KubeObject> {
  type: "ADDED" | "MODIFIED" | "DELETED";
  object: T;
}

export type PropagationPolicy = "Background" | "Foreground" | "Orphan";

/** Every method rejects with an `ApiError`. An unknown kind is `NoKindMatch`, never `NotFound`. */
export interface KubernetesClient {
  get<T = KubeObject>(ref: ObjectRef): Promise<T>;
  list<T = KubeObject>(query: ListQuery): Promise<KubeList<T>>;
  create<T = KubeObject>(object: object): Promise<T>;
  update<T = KubeObject>(object: object, options?: { subresource?: string }): Promise<T>;
  apply<T = KubeObject>(object: object, options: { fieldManager: string; force?: boolean }): Promise<T>;
  patch<T = KubeObject>(
    ref: ObjectRef,
    patch: object,
    options?: { type?: "merge" | "json" | "strategic"; subresource?: string },
  ): Promise<T>;
  delete(ref: ObjectRef, options?: { propagationPolicy?: PropagationPolicy }): Promise<void>;
  watch<T = KubeObject>(query: WatchQuery): AsyncIterable<WatchEvent<T>>;
}

/** A `fetch`. */
export type HTTPClient = (input: string | URL | Request, init?: RequestInit) => Promise<Response>;
