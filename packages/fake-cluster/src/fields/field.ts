import type { Json, JsonObject } from "@hookrig/manifests";
import { clone, getOwn, isObject, setOwn } from "@hookrig/manifests/internal";
import {
  childField,
  duplicate,
  type FieldError,
  forbidden,
  invalid,
  invalidUnshown,
  notSupported,
  required,
  tooLong,
  tooMany,
} from "./errors";
import { isEmpty, sameMeaning, slotAt } from "./same-meaning";

/**
 * A place in an object, through which a kind's rules read, default and check it. A fixture may lack anything or
 * hold anything, so a value of another type reads as absent. A check passes on an absent value, unless it requires one.
 */
export class Field {
  private constructor(
    readonly value: Json | undefined,
    readonly path: string,
    /** What the checks of the whole object have found. */
    readonly errors: FieldError[],
    private readonly root: object,
  ) {}

  static of(object: object): Field {
    return new Field(object as JsonObject, "", [], object);
  }

  at(dotted: string): Field {
    let value = this.value;
    // Most paths lead nowhere, so this stops early and splits nothing.
    for (let start = 0; start <= dotted.length && value !== undefined; ) {
      const dot = dotted.indexOf(".", start);
      const end = dot < 0 ? dotted.length : dot;
      value = isObject(value) ? getOwn(value, dotted.slice(start, end)) : undefined;
      start = end + 1;
    }
    return new Field(value, childField(this.path, dotted), this.errors, this.root);
  }

  /** An entry of a map. */
  key(name: string): Field {
    return new Field(
      isObject(this.value) ? getOwn(this.value, name) : undefined,
      `${this.path}[${name}]`,
      this.errors,
      this.root,
    );
  }

  /** The items of this list, or of the one at `dotted`. */
  each(dotted?: string): Field[] {
    const { value, path } = dotted === undefined ? this : this.at(dotted);
    return Array.isArray(value)
      ? value.map((item, index) => new Field(item, `${path}[${index}]`, this.errors, this.root))
      : [];
  }

  /** The places that a dotted path leads to, where `*` stands for each item of a list or entry of a map. */
  all(pattern: string): Field[] {
    return pattern.split(".").reduce<Field[]>(
      (places, step) =>
        places.flatMap((place) => {
          if (step !== "*") return place.at(step);
          return Array.isArray(place.value) ? place.each() : place.keys.map((key) => place.key(key));
        }),
      [this],
    );
  }

  /** The members of this object that exist. */
  members(): [key: string, member: Field][] {
    return this.keys.map((key): [string, Field] => [key, this.child(key)]).filter(([, member]) => member.exists);
  }

  /** As `at`, for a key that may hold dots. */
  child(key: string): Field {
    return this.key(key).as(this.path === "" ? key : `${this.path}.${key}`);
  }

  /** The same value under the path that the server reports for it, where that is not its own. */
  as(path: string): Field {
    return new Field(this.value, path, this.errors, this.root);
  }

  /** Another value under this path, such as a part of a text. */
  holding(value: Json | undefined): Field {
    return new Field(value, this.path, this.errors, this.root);
  }

  /** A copy that may be changed, and whose faults are not the object's. An absent object gives an empty one. */
  copy(): Field {
    return new Field(clone(this.value ?? {}), this.path, [], this.root);
  }

  get keys(): string[] {
    return isObject(this.value) ? Object.keys(this.value) : [];
  }

  get text(): string {
    return typeof this.value === "string" ? this.value : "";
  }

  get number(): number | undefined {
    return typeof this.value === "number" ? this.value : undefined;
  }

  get isTrue(): boolean {
    return this.value === true;
  }

  get exists(): boolean {
    return this.value !== undefined && this.value !== null && this.value !== "";
  }

  /** As `exists`, for what Go holds by a pointer, where an empty text is a value. */
  get isSet(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  /** Absent, or an empty list or map. */
  get isEmpty(): boolean {
    return isEmpty(this.value);
  }

  /** Gives this object, if it exists, each of the `defaults` that it lacks. */
  fill(defaults: Record<string, Json | undefined>): this {
    if (!isObject(this.value)) return this;
    for (const key of Object.keys(defaults)) {
      const value = defaults[key];
      const present = getOwn(this.value, key);
      if (value !== undefined && (present ?? "") === "") setOwn(this.value, key, clone(value));
    }
    return this;
  }

  /** As `fill`, but an empty text stays, as it does behind a pointer. */
  fillUnset(defaults: Record<string, Json | undefined>): this {
    for (const key of Object.keys(defaults)) if (!this.key(key).isSet) this.fill({ [key]: defaults[key] });
    return this;
  }

  /** Sets a key of this object, if it exists; undefined removes the key. */
  set(key: string, value: Json | undefined): this {
    if (!isObject(this.value)) return this;
    if (value === undefined) delete this.value[key];
    else setOwn(this.value, key, clone(value));
    return this;
  }

  /** The object at `dotted`, made if it is absent. */
  ensure(dotted: string): Field {
    const present = this.at(dotted);
    if (present.exists) return present;
    return dotted.split(".").reduce<Field>((parent, key) => parent.fill({ [key]: {} }).at(key), this);
  }

  report(error: FieldError): void {
    this.errors.push(error);
  }

  /** Whether it is there. An empty list counts as absent. */
  required(detail?: string): boolean {
    const isThere = Array.isArray(this.value) ? this.value.length > 0 : this.exists;
    if (!isThere) this.missing(detail);
    return isThere;
  }

  missing(detail?: string): void {
    this.report(required(this.path, detail));
  }

  invalid(detail: string, shown: Json = this.value ?? ""): void {
    this.report(invalid(this.path, shown, detail));
  }

  /** As `invalid`, where the server prints no value. */
  invalidUnshown(detail: string): void {
    this.report(invalidUnshown(this.path, detail));
  }

  unsupported(allowed: readonly string[], shown: unknown = this.value): void {
    this.report(notSupported(this.path, shown, allowed));
  }

  atMostBytes(most: number): void {
    if (Buffer.byteLength(this.text) > most) this.report(tooLong(this.path, most));
  }

  atMostItems(most: number): void {
    if (Array.isArray(this.value) && this.value.length > most) this.report(tooMany(this.path, this.value.length, most));
  }

  forbidden(detail: string): void {
    this.report(forbidden(this.path, detail));
  }

  oneOf(...allowed: string[]): void {
    if (this.exists && !allowed.includes(this.text)) this.report(notSupported(this.path, this.value, allowed));
  }

  /** As `oneOf`, for a field whose absence is refused in the same words. */
  mustBeOneOf(...allowed: string[]): void {
    if (!allowed.includes(this.text)) this.report(notSupported(this.path, this.text, allowed));
  }

  positive(detail = "must be greater than 0"): void {
    if ((this.number ?? 1) <= 0) this.invalid(detail);
  }

  atLeast(least: number): void {
    if ((this.number ?? least) < least) this.invalid(`must be greater than or equal to ${least}`);
  }

  between(least: number, most: number): void {
    const { number = least } = this;
    if (number < least || number > most) this.invalid(`must be between ${least} and ${most}, inclusive`);
  }

  /** Checks a text with a rule such as `subdomainProblems`. */
  follows(rule: (text: string) => string[]): void {
    if (this.text !== "") this.mustFollow(rule);
  }

  /** As `follows`, but an absent text is checked as an empty one. */
  mustFollow(rule: (text: string) => string[]): void {
    for (const problem of rule(this.text)) this.invalid(problem);
  }

  /** Reports a value that is in `seen`, and adds it there. */
  unique(seen: Set<unknown>): void {
    if (!this.exists) return;
    if (seen.has(this.value)) this.report(duplicate(this.path, this.value));
    seen.add(this.value);
  }

  sameAs(other: Field): boolean {
    return this.value === other.value || sameMeaning(this.value, other.value, slotAt(this.root, this.path));
  }

  /** Reports each of these dotted paths that differs in `old`. */
  immutable(old: Field, ...paths: string[]): void {
    for (const path of paths) {
      const field = this.at(path);
      if (!field.sameAs(old.at(path))) field.invalid("field is immutable", field.value ?? null);
    }
  }
}

/** A copy of `object`, as `change` leaves it. */
export function edited<T extends object>(object: T, change: (draft: Field) => void): T {
  const draft = clone(object);
  change(Field.of(draft));
  return draft;
}
