import { quote } from "@hookrig/manifests/internal";
import type { Library } from "../environment";
import { sign } from "../equality";
import { fail, type Semver } from "../values";
import { comparisons } from "./comparable";

const isNumeric = (part: string) => /^\d+$/.test(part);
const isCanonicalNumber = (part: string) => /^(0|[1-9]\d{0,19})$/.test(part) && BigInt(part) < 2n ** 64n;

/** Drops a leading `v` and leading zeros, and fills in a missing minor or patch number. */
function normalize(text: string): string {
  const [, core = "", rest = ""] = /^v?([^+-]*)(.*)$/s.exec(text) ?? [];
  const numbers = core.split(".").map((part) => part.replace(/^0+(?=\d)/, ""));
  while (rest === "" && numbers.length < 3) numbers.push("0");
  return numbers.join(".") + rest;
}

function read(given: string, shouldNormalize = false): Semver | undefined {
  const match = /^([\d.]+)(?:-([\dA-Za-z.-]+))?(?:\+([\dA-Za-z.-]+))?$/.exec(
    shouldNormalize ? normalize(given) : given,
  );
  const [numbers = [], prerelease = [], build = []] = match?.slice(1).map((part) => part?.split(".")) ?? [];
  const isWellFormed =
    numbers.length === 3 &&
    [...numbers, ...prerelease.filter(isNumeric)].every(isCanonicalNumber) &&
    ![...prerelease, ...build].includes("");
  return isWellFormed ? { type: "kubernetes.Semver", value: { numbers: numbers.map(BigInt), prerelease } } : undefined;
}

function compareIdentifiers(a: string, b: string | undefined): number {
  if (b === undefined) return 1;
  if (isNumeric(a) && isNumeric(b)) return sign(BigInt(a), BigInt(b));
  return sign(isNumeric(b), isNumeric(a)) || sign(a, b);
}

function compareVersions({ value: a }: Semver, { value: b }: Semver): number {
  const verdicts = [
    ...a.numbers.map((number, index) => sign(number, b.numbers[index])),
    sign(a.prerelease.length === 0, b.prerelease.length === 0),
    ...a.prerelease.map((identifier, index) => compareIdentifiers(identifier, b.prerelease[index])),
    sign(a.prerelease.length, b.prerelease.length),
  ];
  return verdicts.find((verdict) => verdict !== 0) ?? 0;
}

function problemOf(text: string): string {
  if (text === "") return "Version string empty";
  const [, ...numbers] = /^([^.]*)\.([^.]*)\.([^+-]*)/.exec(text) ?? [];
  if (numbers.length === 0) return "No Major.Minor.Patch elements found";
  for (const [index, name] of ["Major", "Minor", "Patch"].entries()) {
    const number = numbers[index] ?? "";
    if (/\D/.test(number)) return `Invalid character(s) found in ${name.toLowerCase()} number ${quote(number)}`;
    if (/^0./.test(number)) return `${name} number must not contain leading zeroes ${quote(number)}`;
  }
  return `${quote(text)} is not a semantic version`;
}

const toSemver = (text: string, shouldNormalize?: boolean) =>
  read(text, shouldNormalize) ?? fail(problemOf(shouldNormalize ? normalize(text) : text));
const isSemver = (text: string, shouldNormalize?: boolean) => read(text, shouldNormalize) !== undefined;
const numberAt =
  (index: number) =>
  ({ value }: Semver) =>
    BigInt.asIntN(64, value.numbers[index] ?? 0n);

export const semver = (): Library => ({
  "semver(string): Semver": toSemver,
  "semver(string, bool): Semver": toSemver,
  "isSemver(string): bool": isSemver,
  "isSemver(string, bool): bool": isSemver,
  ...comparisons("Semver", compareVersions),
  "Semver.major(): int": numberAt(0),
  "Semver.minor(): int": numberAt(1),
  "Semver.patch(): int": numberAt(2),
});
