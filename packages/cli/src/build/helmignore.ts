// A .helmignore is no .gitignore: its patterns are those of Go's filepath.Match, and `!` ignores all that does not match.

const CLASS_MEMBER = String.raw`(?:\\.|[^\\\]-])`;
const TOKEN = new RegExp(String.raw`\[\^?(?:${CLASS_MEMBER}(?:-${CLASS_MEMBER})?)+\]|\\.|[^[\\]`, "gsuy");
const RANGE = new RegExp(`(${CLASS_MEMBER})(?:-(${CLASS_MEMBER}))?`, "gsu");

type Rule = (names: string[], isFolder: boolean) => boolean;

/** Whether Helm leaves out the file that these names lead to from the chart's folder. Throws on a rule that it refuses. */
export function isHelmIgnored(helmignore: string, names: string[]): boolean {
  const rules = helmignore
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "" && !line.startsWith("#"))
    .map(ruleOf);
  return names.some((_, index) => rules.some((rule) => rule(names.slice(0, index + 1), index < names.length - 1)));
}

function ruleOf(line: string): Rule {
  if (line.includes("**"))
    throw new Error(`it does not support the ** in ${JSON.stringify(line)}. Write hooks/ for a whole folder.`);
  const isNegated = line.startsWith("!");
  const wantsFolder = line.endsWith("/");
  const glob = line.slice(isNegated ? 1 : 0, wantsFolder ? -1 : undefined);
  const pattern = patternOf(glob.replace(/^\//, ""));
  if (!pattern) throw new Error(`${JSON.stringify(line)} is a malformed pattern. Correct it.`);
  return (names, isFolder) => {
    const subject = (glob.includes("/") ? names : names.slice(-1)).join("/");
    return ((isFolder || !wantsFolder) && pattern.test(subject)) !== isNegated;
  };
}

function patternOf(glob: string): RegExp | undefined {
  const tokens = glob.match(TOKEN) ?? [];
  return tokens.join("") === glob ? new RegExp(`^${tokens.map(sourceOf).join("")}$`, "su") : undefined;
}

function sourceOf(token: string): string {
  if (token === "*") return "[^/]*";
  if (token === "?") return "[^/]";
  if (!token.startsWith("[")) return escaped(codeOf(token));
  const negation = token[1] === "^" ? "^" : "";
  const ranges = [...token.slice(1 + negation.length, -1).matchAll(RANGE)].map(([, low = "", high = low]) =>
    codeOf(low) <= codeOf(high) ? `${escaped(codeOf(low))}-${escaped(codeOf(high))}` : "",
  );
  return `[${negation}${ranges.join("")}]`;
}

const codeOf = (member: string) => member.codePointAt(member.startsWith("\\") ? 1 : 0) ?? 0;
const escaped = (code: number) => `\\u{${code.toString(16)}}`;
