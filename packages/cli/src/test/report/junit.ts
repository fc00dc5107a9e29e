import { printable } from "@hookrig/manifests/internal";
import { type CaseResult, count, type FileResult, problemLines } from "./results";

/** The report as JUnit XML: a suite for each file. */
export function junitXml(files: FileResult[]): string {
  const suites = files.map(({ source, cases }) =>
    element("testsuite", { name: source, ...totals(cases) }, lines(cases.map((result) => caseElement(result, source)))),
  );
  const all = files.flatMap(({ cases }) => cases);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element("testsuites", { name: "hookrig", ...totals(all) }, lines(suites))}\n`;
}

function totals(cases: CaseResult[]) {
  return {
    tests: cases.length,
    failures: count(cases, "failed"),
    errors: count(cases, "broken"),
    skipped: count(cases, "skipped"),
    time: seconds(cases.reduce((sum, { milliseconds }) => sum + milliseconds, 0)),
  };
}

function caseElement({ name, status, milliseconds, problems, log }: CaseResult, source: string): string {
  const children: string[] = [];
  if (status === "skipped") children.push(element("skipped", {}));
  const [first] = problems;
  if (first) {
    const text = escapeXml(problems.flatMap(problemLines).join("\n"));
    children.push(
      element(status === "broken" ? "error" : "failure", { message: first.message.split("\n")[0] ?? "" }, text),
    );
  }
  if (log.length > 0) children.push(element("system-out", {}, escapeXml(log.join("\n"))));
  return element("testcase", { name, classname: source, file: source, time: seconds(milliseconds) }, lines(children));
}

function element(name: string, attributes: Record<string, string | number>, content = ""): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${escapeXml(String(value)).replace(/[\n\t]/g, reference)}"`,
  );
  return content === "" ? `<${name}${pairs.join("")}/>` : `<${name}${pairs.join("")}>${content}</${name}>`;
}

// XML has no way at all to write a control character, half a surrogate pair, U+FFFE or U+FFFF.
function escapeXml(text: string): string {
  return printable(text)
    .replace(/[\p{Surrogate}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[<>&"]/g, (char) => ({ "<": "&lt;", ">": "&gt;", "&": "&amp;" })[char] ?? "&quot;");
}

const reference = (char: string) => `&#${char.charCodeAt(0)};`;
const lines = (elements: string[]) => (elements.length > 0 ? `\n${elements.join("\n")}\n` : "");
const seconds = (milliseconds: number) => (milliseconds / 1000).toFixed(3);
