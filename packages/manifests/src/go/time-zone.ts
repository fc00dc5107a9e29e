/** Names that Go has and `Intl` lacks. */
const OF_GO = ["", "Local", "Factory"];

/** The names without a slash that are all capitals in the IANA database. `Intl` knows more, such as PST. */
const CAPITALS =
  /^(?:[CEMW]ET|[EHM]ST|EST5EDT|CST6CDT|MST7MDT|PST8PDT|GB|GMT(?:[+-]?0)?|NZ(?:-CHAT)?|PRC|RO[CK]|UCT|UTC|W-SU)$/;

/** Whether Go's `time.LoadLocation` finds the zone on a machine that has the IANA database. */
export function isTimeZone(name: string): boolean {
  if (OF_GO.includes(name) || CAPITALS.test(name)) return true;
  // Go opens a file of that name, where `Intl` ignores case, and also takes offsets and the zones of System V.
  if (!/^(?!SystemV)[A-Z][^/]*(?:\/[A-Z][^/]*)*$/.test(name) || (!/[a-z]/.test(name) && !name.includes("/")))
    return false;
  try {
    const { timeZone } = new Intl.DateTimeFormat("en", { timeZone: name }).resolvedOptions();
    return timeZone === name || timeZone.toLowerCase() !== name.toLowerCase();
  } catch {
    return false;
  }
}
