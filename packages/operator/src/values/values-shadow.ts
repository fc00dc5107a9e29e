import type { Json, JsonObject } from "@hookrig/core";
import { getPath, type RawValuesPatch } from "@hookrig/core/internal";
import { deepEqual, InputError } from "@hookrig/manifests/internal";
import { diffValues } from "../changes/diff-values";
import type { DifferenceName } from "../mode/differences";
import type { Mode } from "../mode/mode";
import { RunError } from "../run-error";
import { type Edit, mayAddressList } from "./apply-patches";
import { dottedPath } from "./dotted-path";
import { Draft } from "./draft";
import { OperatorValues } from "./operator-values";
import { GLOBAL, sectionOf, underKey } from "./section";
import type { ValuesSources, ValuesTarget } from "./values-store";

type Documents = Record<ValuesTarget, JsonObject>;

const LAYERING = { values: "otherValues", configValues: "otherSettings" } as const;

/** Keeps the operator's values beside a lenient rig's, to note where the two part. */
export class ValuesShadow {
  readonly #key: string | undefined;
  readonly #mode: Mode;
  readonly #operator: OperatorValues | undefined;
  readonly #loadFailure: string | undefined;
  /** With no module and no schema there is nothing to layer, so only the patches are judged. */
  readonly #hasLayers: boolean;
  /** Lists that the operator's replay has put out of step, and that were reported when it did. */
  readonly #editedLists = new Set<string>();
  /** The documents that this run's hook is given and would be given, where they differ. */
  #opened: Partial<Record<ValuesTarget, [lenient: JsonObject, operator: JsonObject]>> = {};

  /** The operator gives a module's hook `global` even if it is empty. */
  #lacksGlobal = false;

  constructor(sources: ValuesSources, mode: Mode, isApplication: boolean) {
    const { key, schemaPaths } = sources;
    this.#key = key;
    this.#mode = mode;
    this.#hasLayers = isApplication || (key ?? schemaPaths.values ?? schemaPaths.configValues) !== undefined;
    try {
      this.#operator = new OperatorValues(sources, mode, isApplication);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#loadFailure = error.message;
    }
  }

  edit(target: ValuesTarget, segments: string[], value: Json | undefined): void {
    // Where the write does not fit the operator's values, they differ already, and the next run says so.
    this.#mode.unnoted(() => this.#attempt("otherValues", (operator) => operator.edit(target, segments, value)));
  }

  open(lenient: Documents): void {
    if (this.#loadFailure) this.#mode.note("unreadableSchema", this.#loadFailure);
    this.#attempt("otherValues", (operator) => {
      const documents = operator.open();
      if (!this.#hasLayers) return;
      this.#lacksGlobal = this.#key !== undefined && (lenient.values.global ?? documents.values.global) === undefined;
      const pair = (target: ValuesTarget): [JsonObject, JsonObject] | undefined =>
        deepEqual(lenient[target], documents[target]) ? undefined : [lenient[target], documents[target]];
      this.#opened = { values: pair("values"), configValues: pair("configValues") };
    });
  }

  /** A difference counts if the hook looks at it, or if it is still there after the run. */
  compareRead(target: ValuesTarget, path: string | undefined): void {
    if (path === GLOBAL && target === "values" && this.#lacksGlobal)
      this.#mode.note(LAYERING[target], contrast(target, path, undefined, {}));
    const [lenient, operator] = this.#opened[target] ?? [];
    if (!lenient || !operator) return;
    if (path === undefined) this.#compareWhole(target, lenient, operator);
    else {
      const [here, there] = [lenient, operator].map((document) => getPath(document, path).value() ?? undefined);
      const isOfList = [...this.#editedLists].some((list) => `${path}.`.startsWith(`${list}.`));
      if (!deepEqual(here, there))
        this.#mode.note(isOfList ? "listEdits" : LAYERING[target], contrast(target, path, here, there));
    }
  }

  compareOutcome(lenient: JsonObject): void {
    if (this.#hasLayers)
      this.#attempt("otherValues", (operator) => this.#compareWhole("values", lenient, operator.read("values")));
  }

  apply(target: ValuesTarget, patches: readonly RawValuesPatch[], edits: Edit[], lenient: JsonObject): void {
    const lists = target === "values" ? listsEditedBy(edits, new Draft(lenient)) : [];
    this.#attempt(lists.length > 0 ? "listEdits" : "otherValues", (operator) => {
      operator.apply(target, patches);
      for (const segments of lists) {
        const [here, there] = [lenient, operator.read(target)].map((document) => new Draft(document).peek(segments));
        if (deepEqual(here, there)) continue;
        this.#editedLists.add(dottedPath(segments));
        this.#mode.note("listEdits", contrast(target, dottedPath(segments), here, there));
      }
    });
  }

  #compareWhole(target: ValuesTarget, lenient: JsonObject, operator: JsonObject): void {
    for (const { path, before, after } of diffValues(this.#visible(lenient), this.#visible(operator))) {
      if (!this.#editedLists.has(path)) this.#mode.note(LAYERING[target], contrast(target, path, before, after));
    }
  }

  #visible(document: JsonObject): JsonObject {
    const own = underKey(sectionOf(document, this.#key) ?? {}, this.#key);
    return this.#key === undefined ? own : { global: sectionOf(document, GLOBAL) ?? {}, ...own };
  }

  #attempt(onFailure: DifferenceName, step: (operator: OperatorValues) => void): void {
    try {
      if (this.#operator) step(this.#operator);
    } catch (error) {
      if (!(error instanceof RunError || error instanceof InputError)) throw error;
      this.#mode.note(onFailure, `in the operator's values, ${error.message.split("\n")[0]}`);
    }
  }
}

/** The outermost list on the way to each patched path. */
function listsEditedBy(edits: Edit[], result: Draft): string[][] {
  const lists = new Map<string, string[]>();
  for (const { segments } of edits.filter(mayAddressList)) {
    const depth = segments.findIndex((_, index) => Array.isArray(result.peek(segments.slice(0, index))));
    if (depth > 0) lists.set(dottedPath(segments.slice(0, depth)), segments.slice(0, depth));
  }
  return [...lists.values()];
}

function contrast(target: ValuesTarget, path: string, here: Json | undefined, there: Json | undefined): string {
  const show = (value: Json | undefined) => {
    const text = JSON.stringify(value) ?? "absent";
    return text.length > 120 ? `${text.slice(0, 120)}…` : text;
  };
  return `${target} ${path}: ${show(here)} here, but ${show(there)} in production`;
}
