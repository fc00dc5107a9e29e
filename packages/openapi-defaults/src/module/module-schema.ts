import { basename, dirname, join } from "node:path";
import type { JsonObject } from "@hookrig/manifests";
import type { Mounts } from "@hookrig/manifests/internal";
import { InputError, isObject, refuseUnknownKeys, toPath } from "@hookrig/manifests/internal";
import { DISK, type Files } from "../files/schema-file";
import { toJsonObject } from "../json-object";
import type { Schema } from "../validation/schema";
import { fillDefaults } from "./defaults";
import { whyForbidden } from "./forbidden-paths";
import { closed, extend, extendsConfig, forHelm } from "./prepare";
import { keywordProblems, type SchemaProblem } from "./problems";
import { readExpanded } from "./references";
import { ruleProblems } from "./rules";

export interface ValidateOptions {
  /** The section before the change, which CEL rules read as `oldSelf`. Without it, such rules are skipped. */
  oldValues?: object;
  /** Also asks for the keys of `x-required-for-helm`, as the operator does before Helm renders. */
  forHelm?: boolean;
}

/** One schema of a module. Its methods take the module's own section of the values, without the module's key. */
export interface ModuleSchema {
  /** A copy of `values` with the defaults that the operator would add. */
  applyDefaults(values: object): JsonObject;
  /** Every problem; none if the operator would accept the values. It applies no defaults. */
  validate(values: object, options?: ValidateOptions): SchemaProblem[];
}

/** A schema as a rig holds it. */
export interface PreparedSchema extends ModuleSchema {
  /** Why no valid section has anything at this path, if none has. */
  whyForbidden(segments: readonly string[]): string | undefined;
}

/** What lies around a schema's file. */
export interface Surroundings {
  mounts?: Mounts | undefined;
  /** The name of the settings' schema beside it, which `x-extend` takes. */
  settingsFile?: string | undefined;
}

/** Reads `values.yaml` or `config-values.yaml`, and prepares it as addon-operator does. */
export function loadModuleSchema(path: string | URL): ModuleSchema {
  const { applyDefaults, validate } = readModuleSchema(toPath(path), DISK);
  return { applyDefaults, validate };
}

export function readModuleSchema(path: string, files: Files, around: Surroundings = {}): PreparedSchema {
  const schema = readPrepared(path, files, around);
  return {
    whyForbidden: (segments) => whyForbidden(schema, segments),
    applyDefaults(values) {
      const copy = toJsonObject(values, "applyDefaults");
      fillDefaults(copy, schema);
      return copy;
    },
    validate(given, options = {}) {
      checkOptions(options);
      const values = toJsonObject(given, "validate");
      const old = options.oldValues === undefined ? undefined : toJsonObject(options.oldValues, "validate: oldValues");
      const problems = [
        ...ruleProblems(schema, values, old),
        ...keywordProblems(options.forHelm ? forHelm(schema) : schema, values),
      ];
      return [...new Map(problems.map((problem) => [`${problem.path}\n${problem.message}`, problem])).values()];
    },
  };
}

function checkOptions(options: ValidateOptions): void {
  if (!isObject(options)) throw new InputError("validate: the options are an object: write { oldValues, forHelm }.");
  refuseUnknownKeys(options, ["oldValues", "forHelm"], "validate");
  if (options.forHelm !== undefined && typeof options.forHelm !== "boolean")
    throw new InputError("validate: forHelm is true or false.");
}

function readPrepared(path: string, files: Files, around: Surroundings): Schema {
  const { mounts = {}, settingsFile = "config-values.yaml" } = around;
  const bytes = files.read(path);
  // To the operator an empty file is no schema at all.
  if (bytes.length === 0) return {};
  const schema = readExpanded(path, bytes, files, mounts);
  // Whichever file x-extend names, the operator takes this one.
  const configPath = join(dirname(path), settingsFile);
  const isExtended = basename(path) !== settingsFile && extendsConfig(schema) && files.exists(configPath);
  return closed(isExtended ? extend(schema, readPrepared(configPath, files, around)) : schema);
}
