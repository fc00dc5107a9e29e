import { Problem } from "../problem";
import { BODIES, type Case, type Choice, casesOf } from "./cases";
import { examplesIn } from "./changes";
import type { Sample } from "./samples";
import { fieldsBelow, placesIn } from "./schema";

export interface Plan {
  sample: Sample;
  cases: Case[];
}

/** `kinds` are names of kinds or of API groups, in any case. None means all. */
export function planFor(samples: Sample[], kinds: string[], choice: Choice): Plan[] {
  const isNamed = ({ kind, object }: Sample, name: string) =>
    [kind, String(object.apiVersion).replace(/^v1$/, "core").split(/[./]/)[0]].some(
      (own) => own?.toLowerCase() === name.toLowerCase(),
    );
  const unknown = kinds.find((name) => !samples.some((sample) => isNamed(sample, name)));
  if (unknown !== undefined) {
    const known = [...new Set(samples.map(({ kind }) => kind))].sort().join(", ");
    throw new Problem(`No sample is of the kind or group "${unknown}". There are: ${known}.`);
  }
  const plain = samples.filter(({ given, namespaceLabels }) => given.length === 0 && !namespaceLabels);
  const examples = examplesIn(plain);
  const plans = samples
    .filter((sample) => kinds.length === 0 || kinds.some((name) => isNamed(sample, name)))
    .map((sample) => {
      const isFirst = [...plain, ...samples].find(({ type }) => type === sample.type) === sample;
      return { sample, cases: casesOf(sample, examples, isFirst, choice) };
    })
    .filter(({ cases }) => cases.length > 0);
  if (plans.length === 0) throw new Problem(`No case has "${choice.only}" in its label. Give a part of a printed one.`);
  return plans;
}

/** The fields of these kinds' schemas: all of them, those that a sample has, and those that a request has. */
export function coverageOf(plans: Plan[]): { all: Set<string>; inSamples: Set<string>; inRequests: Set<string> } {
  const bodies = plans.flatMap(({ sample }) => Object.keys(sample.subresources).flatMap((name) => BODIES[name] ?? []));
  const objects = [...plans.map(({ sample }) => sample), ...new Set(bodies)];
  const all = fieldsBelow(objects.map(({ type }) => type));
  const known = (fields: string[]) => new Set(fields.filter((field) => all.has(field)));
  const held = objects.flatMap(({ object, type }) => Array.from(placesIn(object, type), ({ field }) => field));
  const changed = plans.flatMap(({ cases }) => cases.flatMap(({ change }) => change?.field ?? []));
  return { all, inSamples: known(held), inRequests: known([...held, ...changed]) };
}
