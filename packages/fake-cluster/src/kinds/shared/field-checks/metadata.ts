import { labelValueProblems, qualifiedNameProblems } from "@hookrig/kube-client/internal";
import { getOwn } from "@hookrig/manifests/internal";
import { type FieldError, invalid, tooLong } from "../../../fields/errors";
import type { Field } from "../../../fields/field";

type Texts = Record<string, string> | undefined;

const MAX_ANNOTATIONS_SIZE = 256 * 1024;

/** For an object, a template and a selector. What is the same in `old` is not checked again. */
export function labelErrors(path: string, labels: Texts, old: Texts = {}): FieldError[] {
  const errors: FieldError[] = [];
  for (const [key, value] of Object.entries(labels ?? {})) {
    if (getOwn(old, key) === value) continue;
    for (const problem of qualifiedNameProblems(key)) errors.push(invalid(path, key, problem));
    for (const problem of labelValueProblems(String(value))) errors.push(invalid(path, value, problem));
  }
  return errors;
}

/** For an object and for a Pod template. The keys of `old` are not checked again. */
export function annotationErrors(path: string, annotations: Texts, old: Texts = {}): FieldError[] {
  const errors: FieldError[] = [];
  let size = 0;
  for (const [key, value] of Object.entries(annotations ?? {})) {
    size += Buffer.byteLength(key) + Buffer.byteLength(String(value));
    if (Object.hasOwn(old, key)) continue;
    for (const problem of qualifiedNameProblems(key.toLowerCase())) errors.push(invalid(path, key, problem));
  }
  return size > MAX_ANNOTATIONS_SIZE ? [...errors, tooLong(path, MAX_ANNOTATIONS_SIZE)] : errors;
}

export function isUnqualifiedFinalizer(name: string): boolean {
  return !name.includes("/") && !["kubernetes", "orphan", "foregroundDeletion"].includes(name);
}

export function checkFinalizerDomain(finalizer: Field): void {
  if (isUnqualifiedFinalizer(finalizer.text))
    finalizer.invalid("name is neither a standard finalizer name nor is it fully qualified");
}
