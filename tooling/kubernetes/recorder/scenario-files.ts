import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import type { Scenario } from "../../../packages/fake-cluster/src/fixtures/replay.mjs";
import { messageOf, Problem } from "../problem";
import { numberFaults, scenarioFaults } from "./scenario-faults";

export interface ScenarioFile {
  path: string;
  area: string;
  /** As it was read. */
  text: string;
  scenarios: Scenario[];
}

/** Reads files, and the JSON files of folders. Throws if any is not in the format of `recordings/apiserver/`. */
export function readScenarioFiles(paths: string[]): ScenarioFile[] {
  return [...new Set(paths.flatMap(filesAt))].map((path) => {
    const text = readFileSync(path, "utf8");
    const scenarios = parse(text, path);
    const faults = [...scenarioFaults(scenarios), ...numberFaults(text)];
    if (faults.length > 0) throw new Problem(faults.map((fault) => `${path}: ${fault}`).join("\n"));
    return { path, area: basename(path, ".json"), text, scenarios: scenarios as Scenario[] };
  });
}

function filesAt(path: string): string[] {
  if (!existsSync(path)) throw new Problem(`${path} does not exist. Name a scenario file, or a folder of them.`);
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path).filter((name) => name.endsWith(".json"));
  if (names.length === 0) throw new Problem(`${path} has no .json file. Name a scenario file, or a folder of them.`);
  return names.sort().map((name) => join(path, name));
}

function parse(text: string, path: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Problem(`${path} is not JSON: ${messageOf(error)}`);
  }
}

/** One step a line, so that a changed answer is one changed line. */
export function formatScenarios(scenarios: Scenario[]): string {
  const texts = scenarios.map(({ steps, ...head }) => {
    const lines = steps.map((step) => `  ${JSON.stringify(step)}`);
    return `${JSON.stringify(head).slice(0, -1)},"steps":[\n${lines.join(",\n")}\n]}`;
  });
  return `[\n${texts.join(",\n")}\n]\n`;
}
