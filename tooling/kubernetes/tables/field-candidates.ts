// No API lists the fields that a selector may name, so they are guessed here and each guess is put to the server.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { refName, type Schema, type Schemas } from "./openapi";

/** As in `spec.pool.name`. */
const MAX_DEPTH = 3;

/** The names in the Go files that register field selectors. Some, such as a Pod's `spec.host`, are no field. */
export function namesInSource(kubernetesSource: string): string[] {
  const apis = join(kubernetesSource, "pkg", "apis");
  return readdirSync(apis, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".go") && !file.endsWith("_test.go"))
    .map((file) => readFileSync(join(apis, file), "utf8"))
    .filter((source) => source.includes("AddFieldLabelConversionFunc("))
    .flatMap((source) => source.match(/(?<=")[a-z]\w*(\.\w+)*(?=")/g) ?? []);
}

function pathsIn(schema: Schema | undefined, schemas: Schemas, depth: number): string[] {
  if (depth === 0) return [];
  return Object.entries(schema?.properties ?? {}).flatMap(([key, field]) => {
    const inner = pathsIn(schemas.get(refName(field) ?? ""), schemas, depth - 1);
    return [key, ...inner.map((path) => `${key}.${path}`)];
  });
}

/** `names` and the paths into a type, in the order of the table: metadata, other nested fields, top-level ones. */
export function fieldCandidates(type: string, schemas: Schemas, names: string[]): string[] {
  const rank = (path: string) => (path.startsWith("metadata.") ? 0 : path.includes(".") ? 1 : 2);
  const candidates = new Set([...names, ...pathsIn(schemas.get(type), schemas, MAX_DEPTH)]);
  return [...candidates].sort().sort((a, b) => rank(a) - rank(b));
}
