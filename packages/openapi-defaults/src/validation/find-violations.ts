import type { Json } from "@hookrig/manifests";
import { deepEqual, InputError, MAX_DEPTH } from "@hookrig/manifests/internal";
import { checkBranches } from "./branches";
import { checkList, checkObject } from "./collections";
import { checkNumber, checkString, hasType } from "./scalars";
import type { Schema } from "./schema";
import type { Dialect, Failure, History, Place, Violation, Walk } from "./violation";

/** Every way in which a value fails a schema, by the rules of go-openapi. */
export function findViolations(root: Schema, rootValue: Json, dialect: Dialect, rootHistory?: History): Violation[] {
  let depth = 0;
  const walk: Walk = {
    dialect,
    violations: [],
    progress: 0,
    check(schema, value, place, history) {
      if (++depth > MAX_DEPTH + 1) {
        throw new InputError(
          `The schema leads past the limit of ${MAX_DEPTH} levels. Look for a $ref that leads to itself.`,
        );
      }
      const start = walk.violations.length;
      if (schema.recursive) walk.check(schema.recursive(), value, place);
      else checkKeywords(walk, schema, value, place, history);
      if (walk.violations.length > start && history?.isUnchanged()) walk.violations.length = start;
      depth--;
    },
  };
  walk.check(root, rootValue, undefined, rootHistory);
  return walk.violations;
}

function checkKeywords(walk: Walk, schema: Schema, value: Json, place: Place, history?: History): void {
  const fail = (failure: Failure) => void walk.violations.push({ place, value, schema, ...failure });
  if (!hasType(schema, value, walk.dialect)) fail({ keyword: "type" });
  else if (schema.type) walk.progress++;
  if (value !== null) {
    walk.progress += 2;
    if (schema.anyOf || schema.oneOf || schema.allOf || schema.not) checkBranches(walk, schema, value, place);
  }
  if (typeof value === "string") checkString(schema, value, walk.dialect, fail);
  else if (typeof value === "number") checkNumber(schema, value, walk.dialect, fail);
  else if (Array.isArray(value)) checkList(walk, schema, value, place, history);
  // Go finds null in no enum, not even one that lists it.
  if (schema.enum?.length && (value === null || !schema.enum.some((allowed) => deepEqual(allowed, value)))) {
    fail({ keyword: "enum" });
  }
  if (typeof value === "object" && value !== null && !Array.isArray(value))
    checkObject(walk, schema, value, place, history);
}
