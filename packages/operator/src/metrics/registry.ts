import { Family } from "./family";
import { type Batch, byName, type MetricSeries, type Report, type Sample } from "./series";

const HISTOGRAM_SUFFIXES = ["_bucket", "_sum", "_count"];
const ANSWERS_500 = "so /metrics/hooks answers 500, for all hooks.";

/** The operator's metrics storage, and the page that Prometheus' client makes of it. */
export class Registry {
  readonly #families = new Map<string, Family>();
  /** The families that have taken in a label with a forbidden name, which nothing takes out again. */
  readonly #spoiled = new Map<string, string>();

  apply({ groups, steps }: Batch, report: Report): void {
    for (const group of groups) this.#expire(group);
    const refused: Sample[] = [];
    const usingGroups = new Map<string, Set<string>>();
    for (const step of steps) {
      if (typeof step === "string") this.#expire(step);
      else if (this.#add(step, report))
        usingGroups.set(step.name, (usingGroups.get(step.name) ?? new Set()).add(step.group));
      else refused.push(step);
    }
    // The operator takes a run's groups in random order, so another group may have made the family by then.
    for (const sample of refused) {
      const isRaced = [...(usingGroups.get(sample.name) ?? [])].some((group) => group !== sample.group);
      if (isRaced) this.#spoiled.set(sample.name, forbiddenLabel(sample) ?? "");
    }
  }

  /** Why the page cannot be served, with the cure. */
  outages(): string[] {
    return [...this.#families.values()].flatMap((family) => {
      const outage = family.isEmpty ? undefined : this.#outageOf(family);
      return outage ? `metric ${JSON.stringify(family.name)}: ${outage}` : [];
    });
  }

  /** Sorted by name. A page that cannot be served has none. */
  series(): MetricSeries[] {
    if (this.outages().length > 0) return [];
    return [...this.#families.values()].flatMap((family) => family.series()).sort(byName);
  }

  /** False if the name could not be registered. */
  #add(sample: Sample, report: Report): boolean {
    const { name, type } = sample;
    let family = this.#families.get(name);
    const forbidden = forbiddenLabel(sample);
    if (!family) {
      if (forbidden !== undefined) {
        report(name, `the operator drops it, because of the label ${JSON.stringify(forbidden)}. ${LABEL_RULE}`);
        return false;
      }
      family = new Family(sample);
      this.#families.set(name, family);
    }
    // The labels are taken in before the type is looked at.
    if (forbidden !== undefined) this.#spoiled.set(name, forbidden);
    family.takeLabels(sample.labels, report);
    if (family.type === type) family.add(sample, report);
    else {
      report(
        name,
        `it was first used as a ${family.type}, so the operator drops it as a ${type}, even after an expiry. Give each type its own name.`,
      );
    }
    return true;
  }

  #expire(group: string): void {
    for (const family of this.#families.values()) family.expire(group);
  }

  #outageOf(family: Family): string | undefined {
    const label = this.#spoiled.get(family.name);
    if (label !== undefined)
      return `the label ${JSON.stringify(label)} joins a metric that the operator already has, so the next scrape crashes the operator. ${LABEL_RULE}`;
    const twin = family.twin();
    if (twin) {
      const groups = twin.groups.map((group) => JSON.stringify(group)).join(" and ");
      return `the groups ${groups} both hold the series ${JSON.stringify(twin.labels)}, ${ANSWERS_500} Keep it in one group, expire the other, or add a label that tells them apart.`;
    }
    if (family.type !== "histogram") return undefined;
    const taken = HISTOGRAM_SUFFIXES.map((suffix) => family.name + suffix).find(
      (name) => this.#families.get(name)?.isEmpty === false,
    );
    return taken && `this histogram needs the name ${taken}, which another metric has, ${ANSWERS_500} Rename one.`;
  }
}

const LABEL_RULE = "A label's name cannot be empty, or start with __.";

function forbiddenLabel({ labels }: Sample): string | undefined {
  return Object.keys(labels).find((label) => label === "" || label.startsWith("__"));
}
