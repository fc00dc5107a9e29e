import type { Json, JsonObject } from "@hookrig/core";
import { InputError, JsonDraft } from "@hookrig/manifests/internal";
import { dottedPath } from "./dotted-path";

type Container = JsonObject | Json[];

/** Told of a parent that is missing or null, before it is made. It may throw instead. */
type OnMissingParent = (segments: string[], made: Container) => void;

const IN_DOTTED_PATHS = {
  noContainer: (place: string[], found: unknown) =>
    new InputError(
      `${dottedPath(place)} is ${found === undefined ? "missing" : found === null ? "null" : `a ${typeof found}`}, so nothing can lie under it`,
    ),
  noIndex: (place: string[], length: number, key: string) =>
    new InputError(`${dottedPath(place)} is a list of length ${length}, with no place "${key}"`),
};

/** A draft of values: its writes make the parents that they lack, and its errors name dotted paths. */
export class Draft extends JsonDraft {
  constructor(document: JsonObject) {
    super(document, IN_DOTTED_PATHS);
  }

  override document(): JsonObject {
    return super.document() as JsonObject;
  }

  /** JSON Patch's `add`: at a list index it inserts, and -1 is the end. */
  add(segments: string[], value: Json, onMissingParent: OnMissingParent): void {
    this.apply("add", segments, value, (place) => {
      const made = emptyParent(segments[place.length]);
      onMissingParent(place, made);
      return made;
    });
  }

  /** Writes over what is at the path, a list's item too. */
  put(segments: string[], value: Json): void {
    this.assign(segments, value, (place) => emptyParent(segments[place.length]));
  }

  /** Says whether there was anything to remove. */
  remove(segments: string[]): boolean {
    if (this.peek(segments) === undefined) return false;
    this.apply("remove", segments, null);
    return true;
  }
}

function emptyParent(ofKey: string | undefined): Container {
  return ofKey === "-" ? [] : {};
}
