import type { ServedKind } from "@hookrig/kube-client/internal";
import type { JsonObject, KubeObject } from "@hookrig/manifests";

/** What a conversion webhook has answered in the course of one request. */
export interface Conversions {
  /** Every version of the kind, served or not. */
  readonly versions: readonly Resource[];
  /** The object in another version, unpruned. Throws the webhook's failure, or `Unconverted`. */
  of(object: KubeObject, apiVersion: string): KubeObject;
  /** Throws one `Unconverted` for all that the webhook has not been asked about. */
  need(objects: readonly KubeObject[], apiVersion: string): void;
  /** For a watch, which would otherwise keep every answer. */
  forget(): void;
}

export interface Subresource {
  group?: string;
  version?: string;
  kind: string;
  verbs: readonly string[];
}

/** Dotted paths into the object that `/scale` stands for. */
export interface ScalePaths {
  replicas: string;
  statusReplicas: string;
  selector?: string | undefined;
}

/** What one version of a custom kind has from its definition. */
export interface CustomVersion {
  /** Absent for a kind that was registered in the short form. */
  crdName?: string;
  schema?: JsonObject | undefined;
  columns?: readonly JsonObject[] | undefined;
  scale?: ScalePaths | undefined;
  /** The version that objects are stored in, where the definition names one. */
  storage?: { apiVersion: string; schema: JsonObject | undefined } | undefined;
  convertsByWebhook?: boolean;
  deprecationWarning?: string | undefined;
}

/** One served version of a kind. */
export interface Resource extends ServedKind {
  /** Where its objects are stored, with those of its other versions. */
  table: string;
  listKind: string;
  categories: readonly string[];
  verbs: readonly string[];
  subresources: Readonly<Record<string, Subresource>>;
  selectableFields: readonly string[];
  nameRule: "pathSegment" | "subdomain" | "label" | "letterLabel";
  generation: boolean;
  createOnUpdate: boolean;
  updateWithoutResourceVersion: boolean;
  deleteReturns: "Status" | "object";
  custom?: CustomVersion;
  /** Only on the copy that one request has of a resource whose conversion webhook is served. */
  conversions?: Conversions;
}

export const NAMESPACES = "Namespace";
export const PODS = "Pod";
export const SERVICES = "Service";
export const SERVICE_RANGES = "ServiceCIDR.networking.k8s.io";
export const CRDS = "CustomResourceDefinition.apiextensions.k8s.io";

/** A kind or plural with its group, as in `deployments.apps`. */
export function qualified(name: string, group: string): string {
  return group === "" ? name : `${name}.${group}`;
}

export function apiVersionOf(group: string, version: string): string {
  return group === "" ? version : `${group}/${version}`;
}

export function groupOf(apiVersion: string): string {
  return apiVersion.slice(0, Math.max(apiVersion.indexOf("/"), 0));
}
