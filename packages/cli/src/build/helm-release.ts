import { existsSync, readFileSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { toError } from "@hookrig/manifests/internal";
import { isHelmIgnored } from "./helmignore";

/** In a module with no Chart.yaml, addon-operator's Helm client skips these folders, and reads no .helmignore. */
const SKIPPED_WITHOUT_CHART_FILE = ["crds", "docs", "hooks", "images", "lib"];

const HIDES_CHART_FILE = "it hides Chart.yaml. Remove that rule; one with ! hides all that it does not match.";
const TOO_LONG = "whose Secret holds 1 MiB at most";

/** Why the built file at `out` would burden its module's Helm release, and the cure. */
export function helmWarning(out: string): string | undefined {
  const chart = chartAbove(resolve(out));
  if (chart === undefined) return undefined;
  const names = relative(chart, resolve(out)).split(sep);
  const ignoreFile = join(isAbsolute(out) ? chart : relative(".", chart), ".helmignore");
  const hasChartFile = existsSync(join(chart, "Chart.yaml"));
  if (!hasChartFile && !names.slice(0, -1).some((name) => SKIPPED_WITHOUT_CHART_FILE.includes(name))) {
    return `${out} would be packed into the module's Helm release, ${TOO_LONG}. Build it into hooks/.`;
  }
  try {
    const rules = existsSync(ignoreFile) ? readFileSync(ignoreFile, "utf8") : "";
    if (hasChartFile && isHelmIgnored(rules, ["Chart.yaml"])) throw new Error(HIDES_CHART_FILE);
    if (isHelmIgnored(rules, names)) return undefined;
  } catch (error) {
    return `Helm cannot use ${ignoreFile}, and so cannot load the chart: ${toError(error).message}`;
  }
  const rule = names[0] === "hooks" && names.length > 1 ? "hooks/" : `/${names.join("/").replace(/[*?[\\]/g, "\\$&")}`;
  const where = hasChartFile ? "" : "under Deckhouse, or with USE_NELM, ";
  return `${where}${out} would be packed into the module's Helm release, ${TOO_LONG}. Add the line ${rule} to ${ignoreFile}.`;
}

/** To the operator, a module's folder with templates is a chart too. */
function chartAbove(path: string): string | undefined {
  const folder = dirname(path);
  if (folder === path) return undefined;
  const has = (name: string) => existsSync(join(folder, name));
  return has("Chart.yaml") || (has("templates") && (has("hooks") || has("module.yaml"))) ? folder : chartAbove(folder);
}
