export { parseDocument, parseDocuments, parseValues } from "./documents";
export { readFileBytes, toPath } from "./files";
export { closingQuote } from "./json-stream";
export { MAX_INPUT_SIZE } from "./limits";
export { type Manifest, readManifests } from "./manifests";
export { stringifyYaml } from "./stringify";
export { decodeText } from "./text";
export { lineFinder } from "./yaml/line-finder";
