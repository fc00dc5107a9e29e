const CRON_FIELDS = [
  { least: 0, most: 59, names: "" },
  { least: 0, most: 23, names: "" },
  { least: 1, most: 31, names: "" },
  { least: 1, most: 12, names: "jan feb mar apr may jun jul aug sep oct nov dec" },
  { least: 0, most: 6, names: "sun mon tue wed thu fri sat" },
];

export function scheduleProblems(schedule: string): string[] {
  if (schedule.includes("TZ")) return ["cannot use TZ or CRON_TZ in schedule, use timeZone field instead"];
  if (/^@(yearly|annually|monthly|weekly|daily|midnight|hourly|every [\d.]+[a-zµ][\d.a-zµ]*)$/.test(schedule))
    return [];
  const fields = schedule.trim().split(/\s+/);
  if (fields.length !== 5) return [`expected exactly 5 fields, found ${fields.length}: [${fields.join(" ")}]`];
  return CRON_FIELDS.flatMap(({ least, most, names }, index) => {
    const numberOf = (word: string) => (/^\d+$/.test(word) ? Number(word) : names.split(" ").indexOf(word) + least);
    const isSound = (range: string) => {
      const [whole, from, to = from] = /^(?:[*?]|(\w+)(?:-(\w+))?)(?:\/0*[1-9]\d*)?$/.exec(range.toLowerCase()) ?? [];
      if (from === undefined || to === undefined) return whole !== undefined;
      return least <= numberOf(from) && numberOf(from) <= numberOf(to) && numberOf(to) <= most;
    };
    return fields[index]?.split(",").every(isSound) ? [] : `${fields[index]} is no range within ${least} to ${most}`;
  });
}

export function timeZoneProblems(timeZone: string): string[] {
  try {
    new Intl.DateTimeFormat("en", { timeZone });
    // Intl also takes offsets and lower case, which name no file of the zone database.
    if (/^[A-Z]/.test(timeZone)) return [];
  } catch {
    // Refused below.
  }
  return [`unknown time zone ${timeZone}`];
}
