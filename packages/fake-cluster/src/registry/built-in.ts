import { memoizeByText } from "@hookrig/manifests/internal";
import { apiVersionOf, qualified, type Resource } from "./resource";
import { loadResourceTable } from "./resources.cjs";

type Row = Omit<Resource, "apiVersion" | "builtIn" | "table" | "listKind" | Tried> & Partial<Pick<Resource, Tried>>;
type Tried =
  "selectableFields" | "nameRule" | "generation" | "createOnUpdate" | "updateWithoutResourceVersion" | "deleteReturns";

let resources: Resource[] | undefined;

export function builtInResources(): readonly Resource[] {
  resources ??= (loadResourceTable() as Row[]).map((row) => ({
    selectableFields: ["metadata.name"],
    nameRule: "pathSegment",
    generation: false,
    createOnUpdate: false,
    updateWithoutResourceVersion: false,
    deleteReturns: "Status",
    ...row,
    apiVersion: apiVersionOf(row.group, row.version),
    builtIn: true,
    // Both APIs of events show the same objects.
    table: row.kind === "Event" ? "Event" : qualified(row.kind, row.group),
    listKind: `${row.kind}List`,
  }));
  return resources;
}

export const builtInVersions = memoizeByText((table) => builtInResources().filter((one) => one.table === table));
