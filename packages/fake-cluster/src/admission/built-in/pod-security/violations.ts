import type { Field } from "../../../fields/field";
import { allContainersOf, nameOf } from "../../../kinds/shared/pod-spec/containers";

export type Violation = [reason: string, detail: string];

/** A Pod or a template, and the minor version of the standard that it is held to. */
export interface Subject {
  spec: Field;
  annotations: Field;
  minor: number;
}

export type Check = (subject: Subject) => Violation | undefined;

export const plural = (noun: string, items: unknown[]) => (items.length === 1 ? noun : `${noun}s`);
export const quoted = (texts: string[]) => texts.map((text) => `"${text}"`).join(", ");
export const distinct = (fields: Field[]) => [...new Set(fields.map(({ value }) => String(value ?? "")))].sort();

/** Such as `containers "a", "b"`. */
export const named = (noun: string, items: Field[]) => `${plural(noun, items)} ${quoted(items.map(nameOf))}`;

/** Such as `container "a" uses`. */
export const namedUsing = (noun: string, items: Field[]) =>
  `${named(noun, items)} ${items.length === 1 ? "uses" : "use"}`;

/** The containers in which `find` finds something, and all that it finds. */
export function inContainers(spec: Field, find: (container: Field) => Field[]): [containers: Field[], found: Field[]] {
  const containers = allContainersOf(spec).filter((container) => find(container).length > 0);
  return [containers, containers.flatMap(find)];
}

/** Who gives a setting of a security context a bad value, in words, and those values. */
export function badSettings(spec: Field, path: string, isBad: (setting: Field) => boolean) {
  const find = (holder: Field) => [holder.at(`securityContext.${path}`)].filter((one) => one.isSet && isBad(one));
  const [containers, found] = inContainers(spec, find);
  const setters = [...find(spec).map(() => "pod"), ...(containers.length > 0 ? [named("container", containers)] : [])];
  return { who: setters.join(" and "), values: [...find(spec), ...found] };
}
