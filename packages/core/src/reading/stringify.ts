import { loadYaml } from "./yaml.lazy.cjs";

export function stringifyYaml(value: unknown): string {
  return loadYaml().stringify(value, { version: "1.1", indentSeq: false, aliasDuplicateObjects: false, lineWidth: 0 });
}
