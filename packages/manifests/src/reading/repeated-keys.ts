import { loadYaml } from "../libraries.lazy.cjs";
import { MAX_LIBRARY_SIZE } from "./limits";
import { lineAt, Malformed } from "./malformed";
import { syntaxTrees } from "./yaml/syntax-tree";

/**
 * The API server's complaints about keys that the first document of a YAML text repeats, up to `limit` of them.
 * A text past the limits of the `yaml` library is not searched.
 */
export function repeatedYamlKeys(text: string, limit: number): string[] {
  if (text.length > MAX_LIBRARY_SIZE) return [];
  const { isScalar, visit } = loadYaml();
  const faults: string[] = [];
  try {
    visit(syntaxTrees(text)[0] ?? null, {
      Map(_, { items }) {
        const seen = new Set<unknown>();
        for (const { key } of items) {
          if (!isScalar(key) || seen.size < seen.add(key.value).size || faults.length === limit) continue;
          faults.push(`line ${lineAt(text, key.range?.[0] ?? 0)}: key ${JSON.stringify(key.value)} already set in map`);
        }
      },
    });
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
  }
  return faults;
}
