import type { Json, JsonObject } from "@hookrig/core";
import type { RawValuesPatch } from "@hookrig/core/internal";
import { mergeValues } from "@hookrig/openapi-defaults";
import { cachedSchemaDefaults } from "@hookrig/openapi-defaults/internal";
import type { Mode } from "../mode/mode";
import { applyEdits, readEdits } from "./apply-patches";
import { Draft } from "./draft";
import { underKey } from "./section";
import { ValuesShadow } from "./values-shadow";
import type { ValuesSources, ValuesStore, ValuesTarget } from "./values-store";

/** Values as the Go toolkit keeps them: two plain documents, each over its schema's defaults. */
export class LenientValues implements ValuesStore {
  readonly #drafts: Record<ValuesTarget, Draft>;
  readonly #shadow: ValuesShadow;
  readonly #isApplication: boolean;

  constructor(sources: ValuesSources, mode: Mode, isApplication: boolean) {
    this.#drafts = {
      values: new Draft(startingDocument(sources, "values", sources.staticValues, sources.globalValues)),
      configValues: new Draft(startingDocument(sources, "configValues", {})),
    };
    this.#isApplication = isApplication;
    this.#shadow = new ValuesShadow(sources, mode, isApplication);
  }

  read(target: ValuesTarget): JsonObject {
    return this.#drafts[target].document();
  }

  edit(target: ValuesTarget, segments: string[], value: Json | undefined): void {
    if (value === undefined) this.#drafts[target].remove(segments);
    else this.#drafts[target].put(segments, value);
    this.#shadow.edit(target, segments, value);
  }

  open(): Record<ValuesTarget, JsonObject> {
    const documents = { values: this.read("values"), configValues: this.read("configValues") };
    this.#shadow.open(documents);
    return documents;
  }

  noteRead(target: ValuesTarget, path: string | undefined): void {
    this.#shadow.compareRead(target, path);
  }

  close(): void {
    this.#shadow.compareOutcome(this.read("values"));
  }

  apply(target: ValuesTarget, patches: readonly RawValuesPatch[]): void {
    const edits = readEdits(target, patches, this.#isApplication);
    const { document } = applyEdits(target, this.read(target), edits);
    this.#drafts[target] = new Draft(document);
    this.#shadow.apply(target, patches, edits, document);
  }
}

function startingDocument(
  { key, schemaPaths, initial }: ValuesSources,
  target: ValuesTarget,
  staticValues: JsonObject,
  global?: JsonObject,
): JsonObject {
  const path = schemaPaths[target];
  const given = global ? mergeValues({ global }, initial[target]) : initial[target];
  if (path === undefined && Object.keys(staticValues).length === 0) return given;
  const section = mergeValues(path === undefined ? {} : cachedSchemaDefaults(path), staticValues);
  return mergeValues(underKey(section, key), given);
}
