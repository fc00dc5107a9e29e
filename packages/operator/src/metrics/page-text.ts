/** A metric's or label's name on the operator's page, for a scraper that has not asked for names in UTF-8. */
export function scrapedName(name: string): string {
  return name.replace(/^\d|[^\w:]/gu, "_");
}

export const NAME_RULE = "Use only letters, digits and _, and no digit first.";

/** What becomes of a label's name beside the `others` of its line, if it is not printed soundly as it is. */
export function labelMisprint(label: string, others: Iterable<string>): string | undefined {
  const scraped = scrapedName(label);
  const risk = "so a scraper may refuse the whole page. Rename it.";
  if ([...others].some((other) => scrapedName(other) === scraped)) return `puts ${scraped} twice on one line, ${risk}`;
  if (label.includes(":")) return `is printed with its colon, which no label may have, ${risk}`;
  return scraped === label ? undefined : `is scraped as ${scraped}. ${NAME_RULE}`;
}

/** A bucket's bound in its `le` label. Go turns to an exponent sooner than JavaScript, and gives it two digits. */
export function boundText(bound: number): string {
  const [digits, exponent = ""] = bound.toExponential().split("e");
  if (Number(exponent) >= -4 && Number(exponent) < 6) return String(bound);
  return `${digits}e${exponent[0]}${exponent.slice(1).padStart(2, "0")}`;
}
