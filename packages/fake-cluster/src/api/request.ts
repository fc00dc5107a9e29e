import type { ApiCall } from "@hookrig/kube-client/internal";
import type { Json } from "@hookrig/manifests";
import type { User } from "../auth/user";
import type { Resource } from "../registry/resource";

export const VERBS = ["get", "list", "watch", "create", "update", "patch", "delete", "deletecollection"] as const;
export type Verb = (typeof VERBS)[number];

/** A request for a resource, whether it came over HTTP or in process. An absent part of its path is empty. */
export interface ResourceRequest {
  verb: Verb;
  resource: Resource;
  namespace: string;
  name: string;
  subresource: string;
  params: Readonly<Record<string, string | undefined>>;
  patchType?: ApiCall["patchType"];
  /** The server's own, to keep. */
  body?: Json | undefined;
  /** The body's JSON or YAML text, in which duplicate keys can still be seen. */
  text?: string | undefined;
  /** Who writes, unless the `fieldManager` parameter says. */
  agent: string;
  /** Who asks, and has been authorized to. Undefined is the administrator. */
  user?: User | undefined;
  /** Collects the texts of the answer's Warning headers. */
  warnings: string[];
}

/** Its body shares parts with the store, and must be copied or printed before a user gets it. */
export interface Answer {
  code: number;
  body: object;
}

/** As the server reads a flag: any value but these is true. */
export function isSet(flag: string | undefined): boolean {
  return flag !== undefined && flag !== "0" && flag.toLowerCase() !== "false";
}
