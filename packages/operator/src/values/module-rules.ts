import { basename } from "node:path";
import type { JsonObject } from "@hookrig/core";
import { getOwn } from "@hookrig/manifests/internal";
import { mergeValues } from "@hookrig/openapi-defaults";
import { cachedModuleSchema, type PreparedSchema } from "@hookrig/openapi-defaults/internal";
import type { Mode } from "../mode/mode";
import { GLOBAL, sectionOf, underKey } from "./section";
import type { ValuesSources, ValuesTarget } from "./values-store";

const EXTEND =
  "The values hold the settings too. To allow those, give values.yaml x-extend: {schema: config-values.yaml}.";

/** What the operator makes of a module's static values and schemas. */
export class ModuleRules {
  readonly #sources: ValuesSources;
  readonly #mode: Mode;
  readonly #isApplication: boolean;
  readonly #schemas: Record<ValuesTarget, PreparedSchema | undefined>;

  constructor(sources: ValuesSources, mode: Mode, isApplication: boolean) {
    const { mounts, schemaPaths } = sources;
    const settingsFile =
      isApplication && basename(schemaPaths.configValues ?? "") === "settings.yaml" ? "settings.yaml" : undefined;
    const load = (path: string | undefined) =>
      path === undefined ? undefined : cachedModuleSchema(path, { mounts, settingsFile });
    this.#isApplication = isApplication;
    this.#sources = sources;
    this.#mode = mode;
    this.#schemas = { values: load(schemaPaths.values), configValues: load(schemaPaths.configValues) };
  }

  /** The values below any hook's patch: static values, config defaults, settings, values defaults, the test's own. */
  layer(settings: JsonObject): JsonObject {
    const { key, staticValues, globalValues, initial } = this.#sources;
    const configured = mergeValues(this.#withDefaults("configValues", staticValues), sectionOf(settings, key) ?? {});
    const document = underKey(this.#withDefaults("values", configured), key);
    const given = key === undefined ? undefined : getOwn(settings, GLOBAL);
    const global = globalValues ? mergeValues(globalValues, sectionOf(settings, GLOBAL) ?? {}) : given;
    return mergeValues(global === undefined ? document : { global, ...document }, initial.values);
  }

  /** An application's settings come with their defaults. */
  settingsWithDefaults(settings: JsonObject): JsonObject {
    return this.#withDefaults("configValues", settings);
  }

  /** Says whether the operator takes them. It adds defaults to a module's new settings, but not to the previous ones. */
  checkSettings(section: JsonObject, previous: JsonObject | undefined): boolean {
    const problem = this.#settingsProblem(section, previous);
    if (problem) this.#mode.refuse("invalidSettings", problem);
    return !problem;
  }

  checkValues(section: JsonObject, previous: JsonObject | undefined): void {
    const problems = this.#problems("values", section, previous);
    if (!problems) return;
    const { values, configValues } = this.#schemas;
    const isOnlySetting = (key: string) =>
      configValues && !configValues.whyForbidden([key]) && values?.whyForbidden([key]);
    const hint = Object.keys(section).some(isOnlySetting) ? `\n${EXTEND}` : "";
    this.#mode.refuse("invalidValues", `the patched values do not fit their schema:${problems}${hint}`);
  }

  /** Why the schemas leave no room for this path of the section, if they leave none. */
  whyForbidden(target: ValuesTarget, segments: string[]): string | undefined {
    const { [target]: schema, configValues: ofSettings } = this.#schemas;
    // Settings reach the values whether or not the values' schema declares them.
    if (target === "values" && ofSettings && !ofSettings.whyForbidden(segments)) return undefined;
    const reason = schema?.whyForbidden(segments);
    return reason && `${this.#sources.schemaPaths[target]} ${reason}`;
  }

  #settingsProblem(section: JsonObject, previous: JsonObject | undefined): string | undefined {
    if (!this.#schemas.configValues) {
      const needsSchema = this.#isApplication && this.#sources.hasFolder && Object.keys(section).length > 0;
      return needsSchema ? "an application with settings needs a schema for them, and this one has none" : undefined;
    }
    const checked = this.#isApplication ? section : mergeValues(this.#withDefaults("configValues", {}), section);
    const problems = this.#problems("configValues", checked, previous);
    return problems && `the settings do not fit their schema:${problems}`;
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
