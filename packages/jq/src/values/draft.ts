import { running } from "../dialect";
import { append, reserveItems, spend } from "../runtime/meter";
import { badIndex, badKey, expected, failure, inapplicable, within } from "./failures";
import { boundsOf, fromStart, getPath, rangeWithin } from "./indexing";
import { copyInto, getOwn, isContainer, isObject, type Json, type JsonObject, keysOf, setOwn, toInt64 } from "./json";
import { plain } from "./numerals";

/** Holds the place of a deleted value until all paths are followed, so that no index shifts in between. */
const DELETED: JsonObject = {};

/** One step down a path: what is there, if anything, and how to give the container with something else there. */
interface Step {
  container: Json;
  child: Json | undefined;
  put(child: Json): Json;
}

/** A value under many edits. The original is never changed, and each container is copied only once. */
export class Draft {
  private readonly copies = new Set<Json>();

  constructor(public value: Json) {}

  /** The caller may keep what it gets: later edits copy it again. */
  get(path: Json): Json {
    const found = getPath(this.value, path);
    const isSlice = Array.isArray(path) && isObject(path.at(-1)) && Array.isArray(found);
    if (isSlice) this.copies.add(found);
    this.giveUpCopies(found, () => {});
    return found;
  }

  set(path: Json, value: Json): void {
    if (!Array.isArray(path)) throw inapplicable("setpath", this.value, path);
    within("setpath", this.value, [path, value], () => this.write(path, value));
  }

  /** Must be the last edit. */
  delete(paths: Json): void {
    if (!Array.isArray(paths)) throw inapplicable("delpaths", this.value, paths);
    if (paths.length === 0) return;
    within("delpaths", this.value, [paths], () => {
      for (const path of paths) {
        if (!Array.isArray(path)) throw expected("an array", path);
        this.write(path, DELETED);
      }
    });
    if (this.value === DELETED) this.value = null;
    this.giveUpCopies(this.value, sweep);
  }

  private write(path: Json[], value: Json): void {
    spend(path.length + 1);
    const steps: Step[] = [];
    let reached = this.value;
    let replacement = value;
    for (const key of path) {
      if (reached === DELETED) return;
      const step = this.stepInto(reached, plain(key), value === DELETED);
      if (step.child === undefined && value === DELETED) {
        // Nothing is there to delete, but gojq leaves an empty container where the path met null.
        replacement = step.container;
        break;
      }
      steps.push(step);
      reached = step.child ?? null;
    }
    this.value = steps.reduceRight((child, step) => step.put(child), replacement);
  }

  private stepInto(target: Json, key: Json, deleting: boolean): Step {
    if (typeof key === "string") {
      if (target !== null && !isObject(target)) throw expected("an object", target);
      return this.stepToField(target ?? {}, key);
    }
    if (typeof key !== "number" && !isObject(key))
      throw Array.isArray(target) ? badIndex("an array", key) : badKey(key);
    if (target !== null && !Array.isArray(target)) throw expected("an array", target);
    return isObject(key) ? this.stepToSlice(target ?? [], key, deleting) : this.stepToItem(target ?? [], key, deleting);
  }

  private stepToField(container: JsonObject, key: string): Step {
    const put = (child: Json) => {
      const copy = this.copies.has(container) ? container : this.own(copyInto({}, container));
      setOwn(copy, key, child);
      return copy;
    };
    return { container, child: Object.hasOwn(container, key) ? getOwn(container, key) : undefined, put };
  }

  private stepToItem(container: Json[], key: number, deleting: boolean): Step {
    const position = fromStart(key, container.length);
    if (!deleting && position < 0) throw failure(`array index should not be negative: ${toInt64(key)}`);
    if (!deleting && position >= running.dialect.indexLimit) throw failure(`array index too large: ${toInt64(key)}`);
    const put = (child: Json) => {
      const copy = this.ownArray(container);
      while (copy.length <= position) append(copy, null);
      copy[position] = child;
      return copy;
    };
    return { container, child: container[position], put };
  }

  private stepToSlice(container: Json[], key: JsonObject, deleting: boolean): Step {
    const [from, to] = rangeWithin(container.length, ...boundsOf(key));
    const put = (child: Json) => {
      if (child === DELETED) return this.ownArray(container).fill(DELETED, from, to);
      if (!Array.isArray(child)) throw expected("an array", child);
      return this.replaceItems(container, from, to, child);
    };
    spend(to - from);
    return { container, child: deleting && from === to ? undefined : container.slice(from, to), put };
  }

  private replaceItems(array: Json[], from: number, to: number, items: Json[]): Json[] {
    if (items.length === to - from) {
      const copy = this.ownArray(array);
      for (let i = from; i < to; i++) copy[i] = items[i - from] ?? null;
      return copy;
    }
    reserveItems(array.length - (to - from) + items.length);
    // Left among the copies, every earlier state of the array would stay in memory.
    this.copies.delete(array);
    return this.own(array.slice(0, from).concat(items, array.slice(to)));
  }

  private ownArray(array: Json[]): Json[] {
    if (this.copies.has(array)) return array;
    spend(array.length);
    return this.own(array.slice());
  }

  private own<T extends Json>(copy: T): T {
    this.copies.add(copy);
    return copy;
  }

  /** Visits our copies at and under `root`. A copy is only ever held by another copy, so the walk ends at any other value. */
  private giveUpCopies(root: Json, visit: (copy: Json[] | JsonObject) => void): void {
    const waiting = [root];
    for (let value = waiting.pop(); value !== undefined; value = waiting.pop()) {
      if (!isContainer(value) || !this.copies.delete(value)) continue;
      visit(value);
      for (const child of Object.values(value)) waiting.push(child);
    }
  }
}

function sweep(container: Json[] | JsonObject): void {
  if (Array.isArray(container)) {
    let kept = 0;
    for (const item of container) if (item !== DELETED) container[kept++] = item;
    container.length = kept;
  } else for (const key of keysOf(container)) if (container[key] === DELETED) delete container[key];
}

export function setPath(root: Json, path: Json, value: Json): Json {
  const draft = new Draft(root);
  draft.set(path, value);
  return draft.value;
}

export function deletePaths(root: Json, paths: Json): Json {
  const draft = new Draft(root);
  draft.delete(paths);
  return draft.value;
}
