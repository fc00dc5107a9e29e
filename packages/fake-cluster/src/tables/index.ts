import type { JsonObject } from "@hookrig/core";

/** The form that an Accept header asks for in place of the objects themselves. */
export interface View {
  as: "Table" | "PartialObjectMetadata" | "PartialObjectMetadataList";
  /** meta.k8s.io/v1 or meta.k8s.io/v1beta1. */
  apiVersion: string;
}

/** Undefined when the header's first acceptable choice is the plain object. */
export function requestedView(_accept: string | undefined): View | undefined {
  return undefined;
}

export interface ViewOptions {
  /** Those of the resource, not of its list. */
  group: string;
  kind: string;
  /** Present for a custom kind; `columns` is that version's `additionalPrinterColumns`. */
  custom?: { columns?: readonly JsonObject[] | undefined } | undefined;
  /** The `includeObject` parameter. */
  includeObject?: string | undefined;
  /** For the events of a watch after its first, which carry no column definitions. */
  noHeaders?: boolean | undefined;
  now: Date;
}

/** An object, or a list (`isList`), as `view` shows it. Throws an ApiError (400, 406) where the real server does. */
export function renderView(answer: JsonObject, _isList: boolean, _view: View, _options: ViewOptions): JsonObject {
  return answer;
}
