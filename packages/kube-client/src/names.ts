// Each check gives the API server's complaints about a name: none if it is legal.

const LABEL = "[a-z0-9]([-a-z0-9]*[a-z0-9])?";
const LETTER_LABEL = "[a-z]([-a-z0-9]*[a-z0-9])?";
const QUALIFIED = "([A-Za-z0-9][-A-Za-z0-9_.]*)?[A-Za-z0-9]";

const isLabel = (text: string) => /^[a-z0-9][-a-z0-9]*$/.test(text) && !text.endsWith("-");
const isSubdomain = (text: string) => /^[a-z0-9][-.a-z0-9]*$/.test(text) && !/[-.]$|\.[-.]|-\./.test(text);
const isQualified = (text: string) => /^[A-Za-z0-9][-\w.]*$/.test(text) && !/[-_.]$/.test(text);

function tooLong(text: string, most: number): string[] {
  return text.length > most ? [`must be no more than ${most} characters`] : [];
}

function explain(rule: string, pattern: string, ...examples: string[]): string {
  return `${rule} (e.g. ${examples.map((example) => `'${example}', `).join(" or ")}regex used for validation is '${pattern}')`;
}

export function dnsLabelProblems(name: string): string[] {
  const problems = tooLong(name, 63);
  if (isLabel(name)) return problems;
  if (isSubdomain(name)) return [...problems, "must not contain dots"];
  const rule =
    "a lowercase RFC 1123 label must consist of lower case alphanumeric characters or '-', and must start and end with an alphanumeric character";
  return [...problems, explain(rule, LABEL, "my-name", "123-abc")];
}

export function letterLabelProblems(name: string): string[] {
  const problems = tooLong(name, 63);
  if (isLabel(name) && !/^\d/.test(name)) return problems;
  const rule =
    "a DNS-1035 label must consist of lower case alphanumeric characters or '-', start with an alphabetic character, and end with an alphanumeric character";
  return [...problems, explain(rule, LETTER_LABEL, "my-name", "abc-123")];
}

export function subdomainProblems(name: string): string[] {
  const problems = tooLong(name, 253);
  if (isSubdomain(name)) return problems;
  const rule =
    "a lowercase RFC 1123 subdomain must consist of lower case alphanumeric characters, '-' or '.', and must start and end with an alphanumeric character";
  return [...problems, explain(rule, `${LABEL}(\\.${LABEL})*`, "example.com")];
}

export function pathSegmentProblems(name: string): string[] {
  if (name === "." || name === "..") return [`may not be '${name}'`];
  return ["/", "%"].filter((sign) => name.includes(sign)).map((sign) => `may not contain '${sign}'`);
}

/** For the key of a label or annotation, and for a finalizer: a name, with or without a `domain/` before it. */
export function qualifiedNameProblems(key: string): string[] {
  if (key.length <= 63 && isQualified(key)) return [];
  const shape = () =>
    explain(
      "must consist of alphanumeric characters, '-', '_' or '.', and must start and end with an alphanumeric character",
      QUALIFIED,
      "MyName",
      "my.name",
      "123-abc",
    );
  const parts = key.split("/");
  if (parts.length > 2) {
    return [`a qualified name ${shape()} with an optional DNS subdomain prefix and '/' (e.g. 'example.com/MyName')`];
  }
  const name = parts.pop() ?? "";
  const ofPrefix = parts.flatMap((prefix) => (prefix === "" ? ["must be non-empty"] : subdomainProblems(prefix)));
  const ofName = name === "" ? ["must be non-empty"] : tooLong(name, 63);
  if (!isQualified(name)) ofName.push(shape());
  return [...ofPrefix.map((text) => `prefix part ${text}`), ...ofName.map((text) => `name part ${text}`)];
}

export function labelValueProblems(value: string): string[] {
  const problems = tooLong(value, 63);
  if (value === "" || isQualified(value)) return problems;
  const rule =
    "a valid label must be an empty string or consist of alphanumeric characters, '-', '_' or '.', and must start and end with an alphanumeric character";
  return [...problems, explain(rule, `(${QUALIFIED})?`, "MyValue", "my_value", "12345")];
}
