/** Files that may import each other in a circle, because the language that they read or run is recursive. */
export interface Exemption {
  /** Files, or folders with a slash at their end. The whole circle must lie within them. */
  paths: readonly string[];
  reason: string;
}

export const EXEMPTIONS: readonly Exemption[] = [
  {
    paths: ["packages/jq/src/syntax/"],
    reason: "jq's recursive-descent parser: a query is made of terms, and a term holds queries.",
  },
  {
    paths: ["packages/jq/src/compiler/"],
    reason: "jq's compiler: each form is translated by translating the expressions within it.",
  },
  {
    paths: ["packages/jq/src/code/code.ts", "packages/jq/src/code/env.ts"],
    reason: "jq's evaluator: code runs in an environment, and an environment holds closures of code.",
  },
];
