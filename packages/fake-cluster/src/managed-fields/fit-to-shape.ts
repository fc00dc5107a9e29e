import { setOwn } from "@hookrig/manifests/internal";
import { type Shape, shapeUnder, UNTYPED } from "../typed/shape";
import type { Entry } from "./entries";
import { type Fields, hasChildren } from "./field-set";

/** Whoever owned a part of something that a CRD has since made atomic now owns all of it. */
export function fitToShape(entry: Entry, shape: Shape): Entry {
  const fieldsV1 = entry.fieldsV1 && fitted(entry.fieldsV1, shape);
  return fieldsV1 === entry.fieldsV1 ? entry : { ...entry, fieldsV1 };
}

function fitted(node: Fields, shape: Shape): Fields {
  if (shape === UNTYPED || !hasChildren(node)) return node;
  if (shape.atomic || (shape.form === "list" && !shape.keys)) return {};
  let result = node;
  for (const [step, child] of Object.entries(node)) {
    const next = fitted(child, step.startsWith("f:") ? shapeUnder(shape, step.slice(2)) : (shape.element ?? UNTYPED));
    if (next === child) continue;
    if (result === node) result = { ...node };
    setOwn(result, step, next);
  }
  return result;
}
