export type { Json, JsonObject } from "./json/types";
export type { KubeObject, ObjectMeta, OwnerReference } from "./object";
export { parseDocuments, type ReadOptions } from "./reading/documents";
export { parseManifests } from "./reading/manifests";
