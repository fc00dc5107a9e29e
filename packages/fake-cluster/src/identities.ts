// No vowels, so that no word is spelled: the real server's choice.
const LETTERS = "bcdfghjklmnpqrstvwxz2456789";
const HEX_DIGITS = "0123456789abcdef";
const MAX_PREFIX_LENGTH = 58;

/** Makes uids and names that look random, and are the same in every run. */
export class Identities {
  constructor(private serial = 0) {}

  fork(): Identities {
    return new Identities(this.serial);
  }

  /** The name is mixed in, so that objects dumped from another cluster keep uids of their own. */
  uid(kind: string, name: string): string {
    const serial = ++this.serial;
    return `${hex(hash(name, hash(kind, serial)))}-0000-4000-8000-0000${hex(serial)}`;
  }

  name(prefix: string): string {
    let bits = hash(prefix, ++this.serial);
    let suffix = "";
    for (; suffix.length < 5; bits = Math.floor(bits / LETTERS.length)) suffix += LETTERS[bits % LETTERS.length];
    return prefix.slice(0, MAX_PREFIX_LENGTH) + suffix;
  }

  /** A number that no earlier call gave. */
  next(): number {
    return ++this.serial;
  }
}

/** Whether `Identities` made it, and not a real cluster. */
export function isMadeUpUid(uid = ""): boolean {
  return uid.includes("-0000-4000-8000-0000");
}

function hash(text: string, seed: number): number {
  let bits = Math.imul(seed, 0x9e3779b1);
  for (let i = 0; i < text.length; i++) bits = Math.imul(bits ^ text.charCodeAt(i), 0x01000193);
  return (bits ^ (bits >>> 15)) >>> 2;
}

/** Eight digits. `toString(16)` takes several times as long, which shows in a large seed. */
function hex(value: number): string {
  const digit = (shift: number) => HEX_DIGITS.charCodeAt((value >>> shift) & 15);
  return String.fromCharCode(digit(28), digit(24), digit(20), digit(16), digit(12), digit(8), digit(4), digit(0));
}
