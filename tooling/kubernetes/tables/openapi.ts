import type { FieldEntry } from "../../../packages/fake-cluster/src/typed/type-table";
import { Problem } from "../problem";
import { type Api, get } from "./api";
import { type GroupVersion, rootOf } from "./discovery";
import { shortName } from "./rows";

export interface Schema {
  $ref?: string;
  allOf?: Schema[];
  oneOf?: Schema[];
  type?: string;
  format?: string;
  items?: Schema;
  additionalProperties?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
  default?: FieldEntry["default"];
  enum?: string[];
  "x-kubernetes-group-version-kind"?: { group: string; version: string; kind: string }[];
  "x-kubernetes-list-type"?: string;
  "x-kubernetes-list-map-keys"?: string[];
  "x-kubernetes-map-type"?: string;
  "x-kubernetes-patch-strategy"?: string;
  "x-kubernetes-patch-merge-key"?: string;
}

/** By short name. */
export type Schemas = Map<string, Schema>;

/** The schemas in the OpenAPI documents of all served versions. */
export async function fetchSchemas(api: Api, versions: GroupVersion[]): Promise<Schemas> {
  const schemas: Schemas = new Map();
  const fullNames = new Map<string, string>();
  for (const served of versions) {
    const document = await get<{ components: { schemas: Record<string, Schema> } }>(
      api,
      `/openapi/v3${rootOf(served)}`,
    );
    for (const [fullName, schema] of Object.entries(document.components.schemas)) {
      const name = shortName(fullName);
      const first = fullNames.get(name) ?? fullName;
      if (first !== fullName) throw new Problem(`${first} and ${fullName} need two short names in tables/rows.ts.`);
      fullNames.set(name, fullName);
      if (!schemas.has(name)) schemas.set(name, schema);
    }
  }
  return schemas;
}

/** A reference with keys beside it is wrapped in `allOf`. */
export function refName(schema: Schema): string | undefined {
  const ref = schema.$ref ?? schema.allOf?.[0]?.$ref;
  return ref && shortName(ref);
}
