import { badRequest } from "./api-error";
import { labelValueProblems, qualifiedNameProblems } from "./names";

export interface LabelRequirement {
  key: string;
  operator: "In" | "NotIn" | "Exists" | "DoesNotExist" | ">" | "<";
  values: string[];
}

const TOKEN = /==|!=|[=!(),<>]|[^=!(),<> \t\r\n]+/g;
const OPERATORS = new Map<string, LabelRequirement["operator"]>([
  ["=", "In"],
  ["==", "In"],
  ["in", "In"],
  ["!=", "NotIn"],
  ["notin", "NotIn"],
  [">", ">"],
  ["<", "<"],
]);

/** Reads a selector as kubectl writes it. A malformed one is a BadRequest. */
export function parseLabelSelector(text: string): LabelRequirement[] {
  const tokens: string[] = text.match(TOKEN) ?? [];
  let at = 0;
  const refuse = (expected: string): never => {
    throw badRequest(`unable to parse requirement: found '${tokens[at] ?? ""}', expected: ${expected}`);
  };
  const take = (token: string): boolean => tokens[at] === token && ++at > 0;
  const word = (): string | undefined => (/^[^=!(),<>]/.test(tokens[at] ?? "") ? tokens[at++] : undefined);
  const atEnd = (): boolean => at === tokens.length || tokens[at] === ",";

  const valueSet = (): string[] => {
    if (!take("(")) refuse("'('");
    const values = [word() ?? ""];
    while (take(",")) values.push(word() ?? "");
    return take(")") ? values : refuse("',' or ')'");
  };
  const requirement = (): LabelRequirement => {
    const negated = take("!");
    const key = word() ?? refuse("identifier");
    if (negated || atEnd()) return { key, operator: negated ? "DoesNotExist" : "Exists", values: [] };
    const sign = tokens[at] ?? "";
    const operator = OPERATORS.get(sign) ?? refuse("in, notin, =, ==, !=, gt, lt");
    at++;
    return {
      key,
      operator,
      values: sign.endsWith("in") ? valueSet() : [atEnd() ? "" : (word() ?? refuse("identifier"))],
    };
  };

  const requirements = tokens.length === 0 ? [] : [requirement()];
  while (take(",")) requirements.push(requirement());
  if (at < tokens.length) refuse("',' or 'end of string'");
  const [problem] = requirements.flatMap(requirementProblems);
  if (problem !== undefined) throw badRequest(`unable to parse requirement: ${problem}`);
  return requirements;
}

export function requirementProblems({ key, operator, values }: LabelRequirement): string[] {
  const problems = qualifiedNameProblems(key).map((problem) => `the key ${JSON.stringify(key)}: ${problem}`);
  for (const value of values) {
    const own = labelValueProblems(value);
    if ((operator === ">" || operator === "<") && !/^\d+$/.test(value)) own.push("must be an integer");
    for (const problem of own) problems.push(`the value ${JSON.stringify(value)} of ${key}: ${problem}`);
  }
  return problems;
}
