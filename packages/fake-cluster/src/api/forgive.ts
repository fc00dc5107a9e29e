import type { KubeObject } from "@hookrig/manifests";
import { type FieldError, without } from "../fields/errors";
import { edited, Field } from "../fields/field";
import type { Strategy } from "../kinds/strategy";
import { completed, filledIn } from "./complete";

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
}

/** What is wrong with a change of a fixture, but for what was wrong with the fixture already. */
export function unforgivenErrors(change: FixtureChange, checks: Checks): FieldError[] {
  const { next: written, old: fixture, given, statesAll } = change;
  const imply = checks.implied?.(Field.of(fixture), Field.of(written));
  const [next, old] = imply ? [edited(written, imply), edited(fixture, imply)] : [written, fixture];
  const errors = checks.ofChange(next, old, true);
  if (errors.length === 0) return errors;
  const faults = checks.ofObject(old);
  const known = new Set(faults.map(({ field, message }) => `${field} ${message}`));
  if (errors.every(({ field, message }) => known.has(`${field} ${message}`))) return [];

  // Some rules, such as those of status, are only checked in an update.
  const inUpdate = without(checks.ofChange(old, old, true), faults);
  if (faults.length + inUpdate.length === 0) return checks.ofChange(next, old, false);
  // The real object may well have been just what this write describes, so only what contradicts the fixture counts.
  if (statesAll && faults.length > 0 && checks.ofObject(next).length === 0)
    return without(checks.ofChange(next, filledIn(old, given, next), true), inUpdate);
  const whole = completed(old, next, faults, checks.ofObject);
  const inChange = whole.object === old ? errors : checks.ofChange(next, whole.object, true);
  // A schema forgives what did not change, but what completes the fixture is new, and has to be right.
  const inCompletion = without(common(errors, whole.faults), inChange);
  const excuses = [...common(faults, whole.faults), ...inUpdate];
  return without([...inChange, ...inCompletion], excuses).filter((error) => !stumblesOverLack(error, faults));
}

function common(some: FieldError[], others: FieldError[]): FieldError[] {
  return without(some, without(some, others));
}

/** Whether a schema's rule could not be run, because it reads a required field that the fixture lacks. */
function stumblesOverLack({ message }: FieldError, faults: FieldError[]): boolean {
  const key = /: no such key: (\S+) evaluating rule/.exec(message)?.[1];
  const isLacking = ({ type, field }: FieldError) => type === "FieldValueRequired" && field.split(".").at(-1) === key;
  return key !== undefined && faults.some(isLacking);
}
