import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { WELL_KNOWN } from "../../../packages/fake-cluster/src/protobuf/well-known";
import { typeNameOf } from "../../../packages/fake-cluster/src/typed/type-table";
import type { Build } from "../server/build";
import { download } from "../server/go";
import type { RealServer } from "../server/real-server";
import { KUBERNETES } from "../server/version";
import { apiAt } from "./api";
import { apiVersion, type DiscoveredKind, servedKinds, servedVersions } from "./discovery";
import { fieldCandidates, namesInSource } from "./field-candidates";
import { reflectGoTypes } from "./go-types";
import { innerTypesTable } from "./inner-types-table";
import { messagesTable } from "./messages-table";
import { fetchSchemas } from "./openapi";
import { resourcesTable } from "./resources-table";
import { rolesTable } from "./roles-table";
import { systemObjectsTable } from "./system-objects-table";
import { typesTable } from "./types-table";

/** The text of each table, by its path in the repository. The server must be new: its kinds count as built-in. */
export async function generateTables(build: Build, { url, signal }: RealServer): Promise<Record<string, string>> {
  const api = apiAt(url, (input, init) => fetch(input, { ...init, signal: AbortSignal.any([signal]) }));
  const versions = await servedVersions(api);
  const kinds = (await Promise.all(versions.map((served) => servedKinds(api, served)))).flat();
  const schemas = await fetchSchemas(api, versions);
  const goTypes = await reflectGoTypes(build, signal);
  const names = namesInSource((await download(KUBERNETES, signal)).Dir);
  const samples = parse(readFileSync(new URL("samples.yaml", import.meta.url), "utf8"));
  const candidatesFor = (served: DiscoveredKind) =>
    fieldCandidates(typeNameOf(apiVersion(served), served.kind), schemas, names);
  const source = "packages/fake-cluster/src";
  return {
    // These two come before the trials, which add objects of their own.
    [`${source}/system-objects/objects.data.ts`]: await systemObjectsTable(api, build.version),
    [`${source}/auth/default-roles.data.ts`]: await rolesTable(api, build.version),
    [`${source}/typed/types.data.ts`]: typesTable(build.version, schemas, goTypes),
    [`${source}/kinds/shared/inner-types.data.ts`]: innerTypesTable(build.version, goTypes),
    [`${source}/protobuf/messages.data.ts`]: messagesTable(
      build.version,
      versions.map(apiVersion),
      goTypes,
      WELL_KNOWN,
    ),
    [`${source}/registry/resources.json`]: await resourcesTable(api, kinds, samples, candidatesFor),
  };
}
