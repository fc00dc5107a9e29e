import type { MetricLabels } from "@hookrig/core";
import { boundText, labelMisprint, NAME_RULE, scrapedName } from "./page-text";
import { identityOf, type MetricSeries, type Report, type Sample, sortedLabels } from "./series";

const DEFAULT_BUCKETS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10];
const TOP_BIT = 2 ** 63;

interface Member {
  labels: MetricLabels;
  group: string;
  /** A gauge's value, or a histogram's sum. */
  value: number;
  /** A counter's value, or a histogram's count. */
  count: bigint;
  inBuckets: number[];
}

/** All the series of one name. Its first sample fixes the type and the buckets, which outlive every expiry. */
export class Family {
  readonly name: string;
  readonly type: MetricSeries["type"];
  /** Every label that any sample has had. Each series is printed with all of them. */
  readonly #labelNames = new Set<string>();
  /** How the page spoils its name and its labels' names. */
  readonly #misprints: string[] = [];
  readonly #bounds: number[];
  readonly #members = new Map<string, Member>();
  /** For each group, the key in `#members` of each set of labels. */
  readonly #groups = new Map<string, Map<string, string>>();

  constructor({ name, type, buckets }: Sample) {
    this.name = name;
    this.type = type;
    this.#bounds = type === "histogram" ? boundsOf(buckets) : [];
    if (scrapedName(name) !== name) this.#misprints.push(`it is scraped as ${scrapedName(name)}. ${NAME_RULE}`);
  }

  get isEmpty(): boolean {
    return this.#members.size === 0;
  }

  takeLabels(labels: MetricLabels, report: Report): void {
    for (const label of Object.keys(labels)) {
      if (this.#labelNames.has(label)) continue;
      const misprint = labelMisprint(label, this.type === "histogram" ? [...this.#labelNames, "le"] : this.#labelNames);
      if (misprint) this.#misprints.push(`the label ${JSON.stringify(label)} ${misprint}`);
      this.#labelNames.add(label);
    }
    for (const misprint of this.#misprints) report(this.name, misprint);
  }

  add(sample: Sample, report: Report): void {
    const member = this.#memberFor(sample);
    const say = (loss: string) => report(this.name, loss);
    if (this.type === "gauge") member.value = sample.value;
    else if (this.type === "counter") count(member, sample.value, say);
    else this.#observe(member, sample, say);
  }

  expire(group: string): void {
    for (const key of this.#groups.get(group)?.values() ?? []) this.#members.delete(key);
    this.#groups.delete(group);
  }

  /** A series that two groups hold. */
  twin(): { labels: MetricLabels; groups: [string, string] } | undefined {
    if (this.#groups.size < 2) return undefined;
    const holders = new Map<string, string>();
    for (const [group, keys] of this.#groups) {
      for (const [identity, key] of keys) {
        const other = holders.get(identity);
        if (other !== undefined) return { labels: this.#members.get(key)?.labels ?? {}, groups: [other, group] };
        holders.set(identity, group);
      }
    }
    return undefined;
  }

  series(): MetricSeries[] {
    const { type } = this;
    const blanks = Object.fromEntries([...this.#labelNames].map((label) => [label, ""]));
    return [...this.#members.values()].flatMap(({ labels, group, value, count, inBuckets }) => {
      const pairs = sortedLabels({ ...blanks, ...labels }).map(([label, text]) => [scrapedName(label), text]);
      const line = (suffix: string, value: number, le?: string): MetricSeries => ({
        name: scrapedName(this.name) + suffix,
        type,
        labels: Object.fromEntries(sortedLabels({ ...Object.fromEntries(pairs), ...(le && { le }) })),
        // The page has no negative zero.
        value: value + 0,
        group,
      });
      if (type !== "histogram") return line("", type === "gauge" ? value : Number(count));
      return [
        ...this.#bounds.map((bound, index) => line("_bucket", inBuckets[index] ?? 0, boundText(bound))),
        line("_bucket", Number(count), "+Inf"),
        line("_sum", value),
        line("_count", Number(count)),
      ];
    });
  }

  #memberFor({ labels, group }: Sample): Member {
    const identity = identityOf(labels);
    const key = identity + group;
    const known = this.#members.get(key);
    if (known) return known;
    const member = { labels, group, value: 0, count: 0n, inBuckets: this.#bounds.map(() => 0) };
    this.#members.set(key, member);
    this.#groups.set(group, (this.#groups.get(group) ?? new Map<string, string>()).set(identity, key));
    return member;
  }

  #observe(member: Member, { value, buckets }: Sample, say: (loss: string) => void): void {
    const inUse = this.#bounds.join(", ");
    if (boundsOf(buckets).join(", ") !== inUse)
      say(`the operator keeps the buckets that it first got for this name: ${inUse}. Give the same each time.`);
    else if (buckets.length === 0) say(`its buckets are empty, so the operator uses the default ones: ${inUse}.`);
    member.value += value;
    member.count += 1n;
    if (value < 0) say("the operator counts a negative observation in no bucket but +Inf. Observe 0 or more.");
    else member.inBuckets = this.#bounds.map((bound, at) => (member.inBuckets[at] ?? 0) + Number(value <= bound));
  }
}

function boundsOf(buckets: number[]): number[] {
  return buckets.length > 0 ? [...new Set(buckets)].sort((a, b) => a - b) : DEFAULT_BUCKETS;
}

/** A counter is a uint64. Go leaves a step outside that range to the processor, and this is amd64's answer. */
function count(member: Member, step: number, say: (loss: string) => void): void {
  const fits = step > -TOP_BIT && step < 2 * TOP_BIT;
  const total = member.count + BigInt(fits ? Math.trunc(step) : TOP_BIT);
  member.count = BigInt.asUintN(64, total);
  if (step < 0) say("a counter cannot go down: below 0 it wraps round to 1.8e19. For such a value use set.");
  else if (!fits || total !== member.count) say("a counter has 64 bits, and this one overflows. Use set.");
  else if (!Number.isInteger(step))
    say("a counter loses the fraction of each step. Count in a smaller unit, or use set.");
}
