import { inspect } from "node:util";
import type { Json, Snapshots, StandardSchema } from "@hookrig/core";
import { readSnapshot } from "@hookrig/core/internal";
import { brand, InputError, toJson } from "@hookrig/manifests/internal";
import { contentOf, type Snapshot } from "./snapshot";

/** Snapshots that a test writes out. A binding that was given none has `[]`. */
export class StaticSnapshots implements Snapshots {
  static {
    brand(StaticSnapshots, "StaticSnapshots");
  }
  readonly #byBinding = new Map<string, Json[]>();

  constructor();
  constructor(unexpected?: unknown) {
    if (unexpected !== undefined)
      throw new InputError("new StaticSnapshots() takes nothing. Use add(binding, …items).");
  }

  /** Appends items to a binding. Each is a `Snapshot`, or a plain object, which is copied. */
  add(binding: string, ...items: (Snapshot | object)[]): this {
    const added = contents(binding, items);
    const known = this.#byBinding.get(binding);
    if (known) for (const content of added) known.push(content);
    else this.#byBinding.set(binding, added);
    return this;
  }

  /** Replaces a binding's items. */
  set(binding: string, ...items: (Snapshot | object)[]): this {
    this.#byBinding.set(binding, contents(binding, items));
    return this;
  }

  get<T = Json>(binding: string, schema?: StandardSchema<T>): T[] {
    checkName(binding);
    return readSnapshot(binding, this.#byBinding.get(binding) ?? [], schema);
  }
}

function checkName(binding: unknown): void {
  if (typeof binding === "string") return;
  throw new InputError(`Snapshots: the first argument is the binding's name, not ${inspect(binding, { depth: 0 })}.`);
}

function contents(binding: string, items: unknown[]): Json[] {
  checkName(binding);
  return items.map((item, index) => {
    const isObject = typeof item === "object" && item !== null && !Array.isArray(item);
    const content = isObject ? contentOf(item) : undefined;
    if (content !== undefined) return content;
    const subject = `snapshot ${JSON.stringify(binding)}, item ${index}`;
    if (isObject) return toJson(item, subject);
    throw new InputError(`${subject}: ${whyNot(item)}`);
  });
}

function whyNot(item: unknown): string {
  if (Array.isArray(item)) {
    return "an array could be many items or one. Spread it (...items), or wrap it in snapshotFromObject to make it one.";
  }
  if (typeof item === "string") {
    return "a string could be a document or a value. Wrap it in snapshotJSON, snapshotYAML or snapshotFromObject.";
  }
  return `expected a snapshot or a plain object, but got ${inspect(item)}. Wrap other JSON values in snapshotFromObject.`;
}
