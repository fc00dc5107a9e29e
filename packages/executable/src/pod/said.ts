// What shells, common commands, Python, Go and Node say of a path that they cannot use.
import { posix } from "node:path";

const BARE = String.raw`(/[^\s:'"‘’]+)`;
const QUOTED = String.raw`\\?['"‘](/[^\n'"’\\]+)\\?['"’]`;

/** The ways to name a path beside the system's words for an error. */
function besides(reason: string): string[] {
  return [
    // bash, Go and most commands
    String.raw`(?:^|[\s"])${BARE}(?::| \() ?${reason}`,
    String.raw`: (/[^\n:]+): ${reason}`,
    String.raw`${QUOTED}(?: for \w+)?: (?:\[Errno \d+\] )?${reason}`,
    // Python and Node
    String.raw`${reason}(?::|, \w+) ${QUOTED}`,
    // OpenSSL
    String.raw`${reason}:.*:(?:calling )?\w+\('?(/[^\n,')]+)`,
  ];
}

const compiled = (sources: string[]) => sources.map((source) => new RegExp(source, "g"));

const MISSING = compiled([
  ...besides("(?:[Nn]o such file(?: or directory)?|file not found|Directory nonexistent)"),
  `${QUOTED} does not exist`,
  `Cannot find module ${QUOTED}`,
  // dash and ash
  String.raw`\d: (?:exec: )?${BARE}: not found`,
  `(?:[Cc]an't open|can't cd to) ${BARE}`,
  // bash under failglob, and zsh
  "no match(?:es found)?: (/.+)",
]);

export const READ_ONLY = /[Rr]ead-only file system/;
const REFUSED = compiled(besides(`(?:${READ_ONLY.source}|[Pp]ermission denied)`));

export interface Complaint {
  path: string;
  line: string;
}

/** Paths that are said not to exist. For a pattern, it is the folder that was searched. */
export function missingPaths(said: string): Complaint[] {
  return complaints(said, MISSING).map(({ path, line }) => ({ path: path.replace(/\/[^/]*[*?[].*/, "") || "/", line }));
}

/** Paths that are said to be read-only or forbidden. */
export function refusedPaths(said: string): Complaint[] {
  return complaints(said, REFUSED);
}

function complaints(said: string, patterns: RegExp[]): Complaint[] {
  return said
    .split("\n")
    .flatMap((line) =>
      patterns
        .flatMap((pattern) => [...line.matchAll(pattern)])
        .map(([, path = ""]) => ({ path: posix.resolve(path), line })),
    );
}
