/** Names that Go has and `Intl` lacks. */
const OF_GO = ["", "Local", "Factory"];

/** The names without a slash that are all capitals in the IANA database. `Intl` knows more, such as PST. */
const CAPITALS =
  /^(?:[CEMW]ET|[EHM]ST|EST5EDT|CST6CDT|MST7MDT|PST8PDT|GB|GMT(?:[+-]?0)?|NZ(?:-CHAT)?|PRC|RO[CK]|UCT|UTC|W-SU)$/;

/** The words of aliases that have a capital after their first letter. */
const ODD_WORDS =
  "BajaNorte BajaSur ComodRivadavia DeNoronha EasterIsland ACT CET CHAT EET EST GB GMT HST IN LHI MET MST NSW NZ PRC ROC ROK SU UCT US UTC WET";

/** `Intl` answers an alias with the name that it stands for, and so does not tell how the alias is spelt. */
function isSpeltAsAlias(name: string): boolean {
  const odds = ODD_WORDS.split(" ");
  return (name.match(/[a-z]+/gi) ?? []).every((word) => {
    const odd = odds.find((one) => one.toLowerCase() === word.toLowerCase());
    return odd ? word === odd : /^[A-Z][a-z]*$/.test(word);
  });
}

/** Whether Go's `time.LoadLocation` finds the zone on a machine that has the IANA database. */
export function isTimeZone(name: string): boolean {
  if (OF_GO.includes(name) || CAPITALS.test(name)) return true;
  // Go opens a file of that name, where `Intl` ignores case, and also takes offsets and the zones of System V.
  if (!/^(?!SystemV)[A-Z][^/]*(?:\/[A-Z][^/]*)*$/.test(name) || (!/[a-z]/.test(name) && !name.includes("/")))
    return false;
  try {
    const { timeZone } = new Intl.DateTimeFormat("en", { timeZone: name }).resolvedOptions();
    return timeZone.toLowerCase() === name.toLowerCase() ? timeZone === name : isSpeltAsAlias(name);
  } catch {
    return false;
  }
}
