// What the command and the matchers need of a rig, and its users do not. The symbols hold across copies of this package.
import type { Module, ModuleOptions } from "./module";

/** The key of a rig's module. */
export const MODULE: unique symbol = Symbol.for("hookrig.module");

/** The key of `InsiderOptions` among a rig's options. */
export const INSIDER: unique symbol = Symbol.for("hookrig.insider");

export type InsiderOptions = Pick<ModuleOptions, "onCaution" | "omitsIdleBindings">;

export function moduleOf(rig: object): Module {
  return (rig as { [MODULE]: Module })[MODULE];
}
