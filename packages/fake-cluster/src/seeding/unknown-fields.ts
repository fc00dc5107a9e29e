import type { Json, JsonObject } from "@hookrig/manifests";
import { getOwn, isObject } from "@hookrig/manifests/internal";
import { shapeOf } from "../api/decode";
import { schemaOf } from "../custom-schemas/compile";
import type { Resource } from "../registry/resource";
import { namedShape } from "../typed/built-in-shapes";
import { joinPath } from "../typed/duplicate-keys";
import { type Shape, shapeUnder, UNTYPED } from "../typed/shape";

type Path = (string | number)[];

export interface UnknownField {
  path: Path;
  /** The shape of the mapping that holds it. */
  holder: Shape;
}

/** The fields that the server would drop. Unlike decoding, it passes over a value of the wrong type. */
export function unknownFields(resource: Resource, object: JsonObject): UnknownField[] {
  const found: UnknownField[] = [];
  if (!resource.custom) findInGoType(object, shapeOf(resource), [], found);
  else {
    findInGoType(object.metadata, namedShape("meta.v1.ObjectMeta"), ["metadata"], found);
    const pruned = schemaOf(resource.custom)?.prune(object);
    if (pruned?.unknownFields.length) {
      const names = new Set(pruned.unknownFields);
      // Pruning also drops the nulls of known fields.
      found.push(
        ...dropped(object, pruned.object, shapeOf(resource), []).filter(({ path }) => names.has(joinPath(path))),
      );
    }
  }
  return found;
}

function findInGoType(value: Json | undefined, shape: Shape, path: Path, found: UnknownField[]): void {
  const { form, element } = shape;
  if (form === "list" && Array.isArray(value)) {
    for (const [index, item] of value.entries()) descend(item, element ?? UNTYPED, index, path, found);
  } else if (form === "object" && isObject(value)) {
    const fields = shape.fields();
    for (const key in value) {
      const below = element ?? fields.get(key)?.shape;
      if (below) descend(value[key], below, key, path, found);
      else if (!isDocumentation(shape, key)) found.push({ path: [...path, key], holder: shape });
    }
  }
}

function descend(
  value: Json | undefined,
  shape: Shape,
  step: string | number,
  path: Path,
  found: UnknownField[],
): void {
  if (typeof value !== "object") return;
  path.push(step);
  findInGoType(value, shape, path, found);
  path.pop();
}

/** Modules annotate their schemas with keys such as `x-doc-examples`, which mean nothing to a server. */
function isDocumentation({ goType }: Shape, key: string): boolean {
  return goType === "v1.JSONSchemaProps" && key.startsWith("x-") && !key.startsWith("x-kubernetes");
}

function dropped(given: Json | undefined, kept: Json | undefined, shape: Shape, path: Path): UnknownField[] {
  if (given === kept) return [];
  if (Array.isArray(given) && Array.isArray(kept))
    return given.flatMap((item, index) => dropped(item, kept[index], shape.element ?? UNTYPED, [...path, index]));
  if (!isObject(given) || !isObject(kept)) return [];
  return Object.entries(given).flatMap(([key, member]) =>
    Object.hasOwn(kept, key)
      ? dropped(member, getOwn(kept, key), shapeUnder(shape, key), [...path, key])
      : { path: [...path, key], holder: shape },
  );
}
