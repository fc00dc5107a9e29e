import { DEFAULT_VERSION, DIALECTS, type GojqVersion } from "./dialect";
import { JqError } from "./jq-error";

export interface JqCompileOptions {
  /** Whose dialect: "0.12.17", which the operators have, by default; or "0.12.18", which Deckhouse has. */
  gojq?: GojqVersion | undefined;
}

export function versionFrom(options: JqCompileOptions | number | undefined): GojqVersion {
  // A number is the index that `filters.map(compile)` passes.
  if (options === undefined || typeof options === "number") return DEFAULT_VERSION;
  if (typeof options !== "object" || options === null) refuse('the options must be an object: {gojq: "0.12.18"}');
  for (const key in options) if (key !== "gojq") refuse(`unknown option "${key}": the only option of compile is gojq`);
  const { gojq = DEFAULT_VERSION } = options;
  if (typeof gojq === "string" && Object.hasOwn(DIALECTS, gojq)) return gojq;
  refuse('gojq must be "0.12.17", as in the operators, or "0.12.18", as in Deckhouse');
}

function refuse(message: string): never {
  throw new JqError("compile", message);
}
