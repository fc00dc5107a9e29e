import type { Json, JsonObject } from "@hookrig/core";
import type { RawValuesPatch } from "@hookrig/core/internal";
import { deepEqual } from "@hookrig/manifests/internal";
import type { Mode } from "../mode/mode";
import { applyEdits, describeEdit, type Edit, mayAddressList, readEdits } from "./apply-patches";
import { Draft } from "./draft";
import { EnabledFlags, isFlagKey } from "./enabled-flags";
import { ModuleRules } from "./module-rules";
import { GLOBAL, sectionOf } from "./section";
import { StoredEdits } from "./stored-edits";
import type { ValuesSources, ValuesStore, ValuesTarget } from "./values-store";

/** Values as addon-operator keeps them: rebuilt from their layers, with the stored patches replayed on top. */
export class OperatorValues implements ValuesStore {
  readonly #key: string | undefined;
  readonly #mode: Mode;
  protected readonly rules: ModuleRules;
  readonly #isApplication: boolean;
  readonly #savesSettings: boolean;
  readonly #flags: EnabledFlags | undefined;
  /** The test's own writes. They lie above the layers, and below the patches of later runs. */
  readonly #testEdits = new StoredEdits();
  #hookEdits = new StoredEdits();
  #keepsTests = false;
  #settings: Draft;
  #acceptedSettings: JsonObject | undefined;
  #layers: JsonObject | undefined;
  #values: Draft | undefined;
  #opened: Record<ValuesTarget, JsonObject> = { values: {}, configValues: {} };

  constructor(sources: ValuesSources, mode: Mode, isApplication: boolean) {
    this.#key = sources.key;
    this.#mode = mode;
    this.rules = new ModuleRules(sources, mode, isApplication);
    this.#savesSettings = sources.platform !== "deckhouse";
    this.#flags = sources.key === GLOBAL ? new EnabledFlags() : undefined;
    this.#isApplication = isApplication;
    this.#settings = new Draft(sources.initial.configValues);
  }

  read(target: ValuesTarget): JsonObject {
    if (target === "configValues") return this.#settings.document();
    const values = this.#currentValues().document();
    return this.#flags?.beside(values) ?? values;
  }

  edit(target: ValuesTarget, segments: string[], value: Json | undefined): void {
    const draft = target === "values" ? this.#currentValues() : this.#settings;
    if (value === undefined) draft.remove(segments);
    else draft.put(segments, value);
    if (target === "configValues") {
      this.#layers = this.#values = undefined;
      return;
    }
    // Inside a list, or inside what a hook set, the write takes over that whole value: else the replay would undo it.
    const depth = segments.findIndex((_, index) => {
      const above = segments.slice(0, index);
      return this.#hookEdits.has(above) || Array.isArray(draft.peek(above));
    });
    const anchor = depth < 0 ? segments : segments.slice(0, depth);
    if (depth >= 0) draft.document();
    this.#hookEdits.forget(anchor);
    this.#testEdits.add({ segments: anchor, value: depth < 0 ? value : draft.peek(anchor) });
  }

  open(): Record<ValuesTarget, JsonObject> {
    const settings = this.#settings.document();
    const section = sectionOf(settings, this.#key);
    if (section !== this.#acceptedSettings && this.#accepts(section)) this.#acceptedSettings = section;
    this.#opened = { values: this.#currentValues().document(), configValues: this.#settingsForHook(settings) };
    return this.#opened;
  }

  apply(target: ValuesTarget, patches: readonly RawValuesPatch[]): void {
    // Deckhouse does not look at an application's patch of its settings.
    if (this.#isApplication && target === "configValues") return;
    const edits = readEdits(target, patches, this.#isApplication);
    this.#patch(target, this.#flags ? edits.filter(({ segments }) => !isFlagKey(segments[0])) : edits);
    this.#flags?.apply(target, edits);
  }

  /** The operator does not validate a module's settings while they are empty. */
  #accepts(section: JsonObject | undefined): boolean {
    if (!section) return true;
    const isExempt = !this.#isApplication && this.#key !== GLOBAL && Object.keys(section).length === 0;
    return isExempt || this.rules.checkSettings(section, this.#acceptedSettings);
  }

  #patch(target: ValuesTarget, edits: Edit[]): void {
    const [mode, key, opened] = [this.#mode, this.#key, this.#opened[target]];
    const isForbidden = target === "configValues" && !this.#savesSettings;
    const ofParent = target === "values" ? "missingParent" : isForbidden ? "savedSettings" : "missingSettingsParent";
    for (const edit of edits) {
      if (key !== undefined && edit.segments[0] !== key)
        mode.refuse(
          "foreignPath",
          `${describeEdit(target, edit)} is outside the module's key, ${key}${ofGlobalHooks(key, edit)}`,
        );
    }
    const { document, applied } = applyEdits(target, opened, edits, {
      missingParent: (fact) => mode.refuse(ofParent, fact),
      failingRemove: (fact) => mode.refuse("failingRemove", fact),
    });
    // The operator neither validates nor stores a patch that changes nothing.
    if (deepEqual(document, opened)) return;
    if (isForbidden) {
      mode.refuse("savedSettings", "the hook's patch of its config values changes the settings");
      return;
    }

    // The old values already hold the settings that this run has saved.
    const [section, previous] = [sectionOf(document, key), sectionOf(this.read(target), key)];
    if (!section) mode.refuse("invalidValues", `${target}: the module's section, ${key}, must stay an object`);
    else if (target === "values") this.rules.checkValues(section, previous);
    else if (this.rules.checkSettings(section, previous)) this.#acceptedSettings = section;

    if (target === "values") this.#store(applied, document);
    else {
      this.#settings = new Draft(document);
      this.#layers = this.#values = undefined;
    }
  }

  #settingsForHook(settings: JsonObject): JsonObject {
    if (this.#isApplication) return this.rules.settingsWithDefaults(settings);
    // The section is null until settings have been saved.
    return this.#key === undefined ? settings : { [this.#key]: null, ...settings };
  }

  #store(edits: Edit[], patched: JsonObject): void {
    // Over the same layers, only a test, or an edit within a list, can come out otherwise in the replay.
    this.#keepsTests ||= edits.some(({ op }) => op !== undefined);
    if (this.#values?.document() === this.#opened.values && !this.#keepsTests && !edits.some(mayAddressList)) {
      for (const edit of edits) this.#hookEdits.add(edit);
      this.#values = new Draft(patched);
      return;
    }
    const hookEdits = new StoredEdits([...this.#hookEdits.sorted(), ...edits]);
    this.#values = this.#replay(hookEdits);
    this.#hookEdits = hookEdits;
  }

  #currentValues(): Draft {
    this.#values ??= this.#replay(this.#hookEdits);
    return this.#values;
  }

  #replay(hookEdits: StoredEdits): Draft {
    this.#layers ??= this.rules.layer(this.#settings.document());
    const base = new Draft(this.#layers);
    for (const { segments, value } of this.#testEdits.sorted()) {
      if (value === undefined) base.remove(segments);
      else base.put(segments, value);
    }
    const missingParent = (fact: string) =>
      this.#mode.refuse("missingParent", `on replaying the stored patches, ${fact}`);
    return new Draft(
      applyEdits("values", base.document(), hookEdits.sorted(), { missingParent, isReplay: true }).document,
    );
  }
}

function ofGlobalHooks(key: string, { segments: [top] }: Edit): string {
  if (key === GLOBAL) return ". A global hook may also set a flag such as webShopEnabled, and nothing else.";
  return top === GLOBAL ? ". If this is a global hook, give its global-hooks folder as the module." : "";
}
