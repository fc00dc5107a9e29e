import { createRequire } from "node:module";
import { InputError } from "../errors/input-error";
import { clone } from "../json/clone";
import type { Json } from "../json/types";

export function applyJsonPatch(document: Json, operations: unknown, _options?: { dialect?: "kubernetes" }): Json {
  try {
    return createRequire(import.meta.url)("fast-json-patch").applyPatch(clone(document), clone(operations), true)
      .newDocument;
  } catch (error) {
    throw new InputError(`JSON Patch: ${(error as Error).message}`);
  }
}
