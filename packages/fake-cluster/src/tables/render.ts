import { badRequest } from "@hookrig/kube-client/internal";
import type { Json, JsonObject } from "@hookrig/manifests";
import { getOwn } from "@hookrig/manifests/internal";
import { ACCESS_COLUMNS } from "./access";
import { CLUSTER_COLUMNS } from "./cluster";
import { type Column, nameColumn, text } from "./column";
import { EVENT_COLUMNS } from "./events";
import { NETWORKING_COLUMNS } from "./networking";
import { podRowConditions } from "./pods";
import { printerColumns } from "./printer-columns";
import { listAt, objectAt, textAt } from "./read";
import { STORAGE_COLUMNS } from "./storage";
import { notAcceptable, type View } from "./view";
import { WORKLOAD_COLUMNS } from "./workloads";

interface ViewOptions {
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
export function renderView(answer: JsonObject, isList: boolean, view: View, options: ViewOptions): JsonObject {
  const { as: kind, apiVersion } = view;
  const items = isList ? (listAt(answer, "items") as JsonObject[]) : [answer];
  const metadata = isList
    ? objectAt(answer, "metadata")
    : { resourceVersion: textAt(answer, "metadata.resourceVersion") };
  if (kind === "Table") return { kind, apiVersion, metadata, ...table(items, answer, apiVersion, options) };
  if (isList !== (kind === "PartialObjectMetadataList"))
    throw notAcceptable(`you requested ${kind}, but the requested object is ${isList ? "" : "not "}a list`);
  if (!isList) return metadataOnly(answer, apiVersion);
  return {
    kind,
    apiVersion,
    metadata,
    items: items.length > 0 ? items.map((item) => metadataOnly(item, apiVersion)) : null,
  };
}

function metadataOnly(object: JsonObject, apiVersion: string): JsonObject {
  return { kind: "PartialObjectMetadata", apiVersion, metadata: objectAt(object, "metadata") };
}

function table(items: JsonObject[], answer: JsonObject, tableVersion: string, options: ViewOptions): JsonObject {
  const own = columnsOf(options);
  const columns = own ?? [nameColumn(), { ...text("Created At", "metadata.creationTimestamp"), type: "date" }];
  const include = inclusion(options.includeObject || "Metadata", tableVersion);
  const isPod = options.group === "" && options.kind === "Pod";
  const rows = items.map((item) => {
    // The items of a list of a built-in kind do not name their type.
    const object = { kind: options.kind, apiVersion: textAt(answer, "apiVersion"), ...item };
    const conditions = isPod && podRowConditions(object);
    const cells = columns.map(({ cell }) => cell(object, options.now));
    return { cells, ...(conditions ? { conditions } : {}), object: include(object) };
  });
  return {
    columnDefinitions: options.noHeaders ? null : columns.map(({ cell: _, ...definition }) => definition),
    rows: own || rows.length > 0 ? rows : null,
  };
}

function inclusion(policy: string, tableVersion: string): (object: JsonObject) => Json {
  if (policy === "Object") return (object) => object;
  if (policy === "Metadata") return (object) => metadataOnly(object, tableVersion);
  if (policy === "None") return () => null;
  throw badRequest(
    `Unable to convert to Table as requested: includeObject: Invalid value: ${JSON.stringify(policy)}: must be 'Metadata', 'Object', 'None', or empty`,
  );
}

function columnsOf({ group, kind, custom }: ViewOptions): Column[] | undefined {
  if (custom) return printerColumns(custom.columns);
  const key = group ? `${kind}.${group}` : kind;
  const topics = [
    WORKLOAD_COLUMNS,
    CLUSTER_COLUMNS,
    NETWORKING_COLUMNS,
    STORAGE_COLUMNS,
    ACCESS_COLUMNS,
    EVENT_COLUMNS,
  ];
  return topics.map((topic) => getOwn(topic, key)).find(Boolean)?.();
}
