import { Problem } from "../problem";
import type { Api } from "./api";
import type { DiscoveredKind } from "./discovery";
import { keepsObjects, type Sample, sampleKey, tryKind } from "./trials";

/** The text of `resources.json`. It tries every kind before it fails, so that one run shows all that is missing. */
export async function resourcesTable(
  api: Api,
  kinds: DiscoveredKind[],
  samples: Record<string, Sample>,
  candidatesFor: (served: DiscoveredKind) => string[],
): Promise<string> {
  const rows: object[] = [];
  const problems: string[] = [];
  for (const served of kinds) {
    const key = sampleKey(served);
    try {
      const findings = keepsObjects(served) ? await tryKind(api, served, samples[key], candidatesFor(served)) : {};
      rows.push({ ...served, ...findings });
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      problems.push(`${key} cannot be tried: ${error.message}`);
    }
  }
  const tried = kinds.filter(keepsObjects).map(sampleKey);
  for (const key of Object.keys(samples)) {
    if (!tried.includes(key)) problems.push(`${key} is not served. Rename or remove its entry in tables/samples.yaml.`);
  }
  if (problems.length > 0) throw new Problem(problems.join("\n"));
  return `[\n${rows.map((row) => JSON.stringify(row)).join(",\n")}\n]\n`;
}
