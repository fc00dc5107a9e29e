import type { JsonObject } from "@hookrig/core";
import { getOwn } from "@hookrig/manifests/internal";
import { type ModuleSchema, mergeValues } from "@hookrig/openapi-defaults";
import { cachedModuleSchema } from "@hookrig/openapi-defaults/internal";
import type { Mode } from "../mode/mode";
import { sectionOf, underKey } from "./section";
import type { ValuesSources, ValuesTarget } from "./values-store";

/** What the operator makes of a module's static values and schemas. */
export class ModuleRules {
  readonly #sources: ValuesSources;
  readonly #mode: Mode;
  readonly #schemas: Record<ValuesTarget, ModuleSchema | undefined>;

  constructor(sources: ValuesSources, mode: Mode) {
    const load = (path: string | undefined) => (path === undefined ? undefined : cachedModuleSchema(path));
    this.#sources = sources;
    this.#mode = mode;
    this.#schemas = { values: load(sources.schemaPaths.values), configValues: load(sources.schemaPaths.configValues) };
  }

  /** The values below any hook's patch: static values, config defaults, settings, values defaults, the test's own. */
  layer(settings: JsonObject): JsonObject {
    const { key, staticValues, initial } = this.#sources;
    const configured = mergeValues(this.#withDefaults("configValues", staticValues), sectionOf(settings, key) ?? {});
    const document = underKey(this.#withDefaults("values", configured), key);
    const global = key === undefined ? undefined : getOwn(settings, "global");
    return mergeValues(global === undefined ? document : { global, ...document }, initial.values);
  }

  /** An application's settings come with their defaults. */
  settingsWithDefaults(settings: JsonObject): JsonObject {
    return this.#withDefaults("configValues", settings);
  }

  checkSettings(section: JsonObject, previous: JsonObject | undefined): void {
    if (!this.#schemas.configValues) return;
    const overDefaults = (settings: JsonObject) => mergeValues(this.#withDefaults("configValues", {}), settings);
    const problems = this.#problems("configValues", overDefaults(section), previous && overDefaults(previous));
    if (problems) this.#mode.refuse("invalidSettings", `the settings do not fit their schema:${problems}`);
  }

  checkValues(section: JsonObject, previous: JsonObject | undefined): void {
    const problems = this.#problems("values", section, previous);
    if (problems) this.#mode.refuse("invalidValues", `the patched values do not fit their schema:${problems}`);
  }

  #withDefaults(target: ValuesTarget, section: JsonObject): JsonObject {
    return this.#schemas[target]?.applyDefaults(section) ?? section;
  }

  #problems(target: ValuesTarget, section: JsonObject, oldValues: JsonObject | undefined): string {
    const problems = this.#schemas[target]?.validate(section, { oldValues }) ?? [];
    return problems
      .map(
        ({ path, message }) =>
          `\n    ${[this.#sources.key, path].filter(Boolean).join(".") || "(top level)"}: ${message}`,
      )
      .join("");
  }
}
