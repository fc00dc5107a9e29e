export { builtInShape } from "./built-in-shapes";
export { customShape } from "./custom-shapes";
export { type DecodeOptions, decodeObject, undecodable } from "./decode";
export type { Shape } from "./shape";
