import type { KubeObject } from "@hookrig/manifests";
import { type FieldError, without } from "../fields/errors";
import { edited, Field } from "../fields/field";
import { asJson } from "../json";
import type { Strategy } from "../kinds/strategy";
import { completed, filledIn } from "./complete";
import { addedItems } from "./list-items";

/** The checks of one kind, at one endpoint. */
export interface Checks {
  implied: Strategy["implied"];
  ofObject(object: KubeObject): FieldError[];
  /** With `pastLacks`, a schema's rules run although a required field is missing, which stops the server's. */
  ofChange(next: KubeObject, old: KubeObject, pastLacks: boolean): FieldError[];
}

export interface FixtureChange {
  next: KubeObject;
  /** The fixture with its defaults, and as it is stored. */
  old: KubeObject;
  given: KubeObject;
  /** Whether the write spells out the whole object, as a PUT or an apply does. */
  statesAll: boolean;
  /** Whether it starts from the stored object, as a patch does, or a PUT of what was read. */
  amends: boolean;
}

/** What is wrong with a change of a fixture, but for what was wrong with the fixture already. */
export function unforgivenErrors(change: FixtureChange, checks: Checks): FieldError[] {
  const { next: written, old: fixture, given, statesAll, amends } = change;
  const imply = checks.implied?.(Field.of(fixture), Field.of(written), { given: Field.of(given), amends });
  const [next, old] = imply ? [edited(written, imply), edited(fixture, imply)] : [written, fixture];
  const errors = checks.ofChange(next, old, true);
  if (errors.length === 0) return errors;
  const faults = checks.ofObject(old);
  const known = new Set(faults.map(({ field, message }) => `${field} ${message}`));
  const added = addedItems(asJson(old), asJson(next));
  const isOfNewItem = ({ field }: FieldError) => added.some((item) => belowRoot(field).startsWith(belowRoot(item)));
  if (errors.every((error) => known.has(`${error.field} ${error.message}`) && !isOfNewItem(error))) return [];

  // Some rules, such as those of status, are only checked in an update.
  const inRewrite = checks.ofChange(old, old, true);
  // Others only once their list changes, so the way back shows them.
  const inReturn = without(checks.ofChange(old, next, true).filter(isRepeatedItem), inRewrite);
  const inUpdate = without([...inRewrite, ...inReturn], faults);
  if (faults.length + inUpdate.length === 0) return checks.ofChange(next, old, false);
  // The real object may well have been just what this write describes, so only what contradicts the fixture counts.
  if (statesAll && faults.length > 0 && checks.ofObject(next).length === 0)
    return without(checks.ofChange(next, filledIn(old, given, next), true), inUpdate);
  const whole = completed(old, next, faults, checks.ofObject);
  const inChange = whole.object === old ? errors : checks.ofChange(next, whole.object, true);
  // A schema forgives what did not change, but what completes the fixture is new, and has to be right.
  const inCompletion = without(common(errors, whole.faults), inChange);
  const excuses = [...common(faults, whole.faults), ...inUpdate];
  const found = [...inChange, ...inCompletion];
  const ofFixture = found.filter((error) => !isOfNewItem(error));
  const unexcused = new Set(without(ofFixture, excuses));
  return found.filter((error) => (isOfNewItem(error) || unexcused.has(error)) && !stumblesOverLack(error, faults));
}

/** The server reports some lists under another root, such as a Node's taints under `metadata`. */
const belowRoot = (path: string) => path.replace(/^(spec|metadata)\./, "");

const isRepeatedItem = ({ type }: FieldError) => type === "FieldValueDuplicate";

function common(some: FieldError[], others: FieldError[]): FieldError[] {
  return without(some, without(some, others));
}

/** Whether a schema's rule could not be run, because it reads a required field that the fixture lacks. */
function stumblesOverLack({ message }: FieldError, faults: FieldError[]): boolean {
  const key = /: no such key: (\S+) evaluating rule/.exec(message)?.[1];
  const isLacking = ({ type, field }: FieldError) => type === "FieldValueRequired" && field.split(".").at(-1) === key;
  return key !== undefined && faults.some(isLacking);
}
