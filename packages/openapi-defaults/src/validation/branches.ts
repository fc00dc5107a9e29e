import type { Json } from "@hookrig/manifests";
import { InputError } from "@hookrig/manifests/internal";
import type { Schema } from "./schema";
import type { Failure, Place, Violation, Walk } from "./violation";

/** References can multiply a few lines of branches without end. */
const MAX_BRANCHES = 100_000;

interface Attempt {
  violations: Violation[];
  progress: number;
}

/** `anyOf`, `oneOf`, `allOf` and `not`. */
export function checkBranches(walk: Walk, schema: Schema, value: Json, place: Place): void {
  const fail = (failure: Failure) => walk.violations.push({ place, value, schema, ...failure });
  const branching = walk.branching && walk.branching.place === place ? walk.branching : { place, tried: 0 };
  const attempt = (branch: Schema): Attempt => {
    if (++branching.tried > MAX_BRANCHES)
      throw new InputError(`The schema tries one value against more than the limit of ${MAX_BRANCHES} branches.`);
    walk.branching = branching;
    const [start, before] = [walk.violations.length, walk.progress];
    walk.check(branch, value, place);
    const progress = walk.progress - before;
    walk.progress = before;
    return { violations: walk.violations.splice(start), progress };
  };
  const adopt = ({ violations, progress }: Attempt) => {
    for (const violation of violations) walk.violations.push(violation);
    walk.progress += progress;
  };
  for (const keyword of ["anyOf", "oneOf"] as const) {
    const attempts = schema[keyword]?.map(attempt) ?? [];
    if (attempts.length === 0) continue;
    const passing = attempts.filter(passes);
    if (passing.length === 0 || (keyword === "oneOf" && passing.length > 1)) fail({ keyword, matches: passing.length });
    adopt(passing[0] ?? attempts.reduce((best, next) => (next.progress > best.progress ? next : best)));
  }
  if (schema.allOf) {
    const attempts = schema.allOf.map(attempt);
    attempts.forEach(adopt);
    if (!attempts.every(passes)) fail({ keyword: "allOf", matches: attempts.filter(passes).length });
  }
  if (schema.not && passes(attempt(schema.not))) fail({ keyword: "not" });
}

const passes = ({ violations }: Attempt) => violations.length === 0;
