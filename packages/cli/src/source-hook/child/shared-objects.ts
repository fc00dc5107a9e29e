import { EventEmitter } from "node:events";

type Key = string | symbol;
type Listener = (...args: unknown[]) => void;

interface Remembered {
  prototype: object | null;
  isExtensible: boolean;
  properties: Map<Key, PropertyDescriptor>;
  listeners: Map<Key, Listener[]> | undefined;
}

// Taken now, since a hook may replace them.
const { defineProperty, deleteProperty, getOwnPropertyDescriptor, getPrototypeOf, isExtensible, ownKeys } = Reflect;
const { is } = Object;

/** An emitter's methods keep these. */
const LISTENER_KEYS: Key[] = ["_events", "_eventsCount"];

/** The objects that outlive a hook's modules, such as `globalThis` and Node's own modules, as they were at first. */
export class SharedObjects {
  readonly #objects = new Map<object, Remembered>();
  /** Accessors that cannot be followed, such as `EventEmitter.defaultMaxListeners`. */
  readonly #settings: { read(): unknown; first: unknown }[] = [];
  readonly #leftAlone: Set<unknown>;
  readonly #onHiddenChange: () => void;

  /** `onHiddenChange` hears of a setter's call, whose work cannot be seen or undone. */
  constructor(leftAlone: unknown[], onHiddenChange: () => void) {
    this.#leftAlone = new Set(leftAlone);
    this.#onHiddenChange = onHiddenChange;
  }

  /** Remembers an object, its members, and their classes' prototypes. */
  remember(root: unknown, depth = 1): void {
    if (Object(root) !== root || this.#leftAlone.has(root)) return;
    const object = root as object;
    const { properties } = this.#objects.get(object) ?? this.#note(object, depth > 0);
    for (const [key, { value }] of properties) {
      if (depth > 0 || key === "prototype") this.remember(value, 0);
    }
  }

  /** Gives false if something cannot be put back, as on an object that was frozen. */
  restore(): boolean {
    let isRestored = this.#settings.every(({ read, first }) => is(read(), first));
    this.#objects.forEach((remembered, object) => {
      isRestored &&= restore(object, remembered);
    });
    return isRestored;
  }

  #note(object: object, followsAccessors: boolean): Remembered {
    const emitter = object instanceof EventEmitter && Object.hasOwn(object, "_events") ? object : undefined;
    const listeners = emitter && new Map(emitter.eventNames().map((name) => [name, listenersOf(emitter, name)]));
    const properties = new Map<Key, PropertyDescriptor>();
    for (const key of ownKeys(object)) {
      if (emitter && LISTENER_KEYS.includes(key)) continue;
      if (followsAccessors) this.#follow(object, key);
      properties.set(key, getOwnPropertyDescriptor(object, key) as PropertyDescriptor);
    }
    const remembered = { prototype: getPrototypeOf(object), isExtensible: isExtensible(object), properties, listeners };
    this.#objects.set(object, remembered);
    return remembered;
  }

  /** Node makes many members on first use, so each is remembered only then. */
  #follow(object: object, key: Key): void {
    const { get, set, configurable } = getOwnPropertyDescriptor(object, key) as PropertyDescriptor;
    if (!get) return;
    if (!configurable) {
      if (set) this.#settings.push({ read: () => get.call(object), first: get.call(object) });
      return;
    }
    const shared = this;
    defineProperty(object, key, {
      get() {
        const value: unknown = get.call(this);
        shared.remember(value, 0);
        return value;
      },
      set:
        set &&
        function (this: unknown, value: unknown) {
          shared.#onHiddenChange();
          set.call(this, value);
        },
    });
  }
}

function restore(object: object, { prototype, properties, listeners, isExtensible: was }: Remembered): boolean {
  let isRestored = isExtensible(object) === was && getPrototypeOf(object) === prototype;
  if (listeners) isRestored &&= restoreListeners(object as EventEmitter, listeners);
  for (const key of ownKeys(object)) {
    if (!properties.has(key) && !(listeners && LISTENER_KEYS.includes(key))) isRestored &&= deleteProperty(object, key);
  }
  properties.forEach((before, key) => {
    if (!isSame(before, getOwnPropertyDescriptor(object, key))) isRestored &&= defineProperty(object, key, before);
  });
  return isRestored;
}

function isSame(before: PropertyDescriptor, now: PropertyDescriptor | undefined): boolean {
  return (
    now !== undefined &&
    is(before.value, now.value) &&
    before.get === now.get &&
    before.set === now.set &&
    before.writable === now.writable &&
    before.enumerable === now.enumerable &&
    before.configurable === now.configurable
  );
}

function restoreListeners(emitter: EventEmitter, before: Map<Key, Listener[]>): boolean {
  for (const name of emitter.eventNames()) {
    for (const listener of listenersOf(emitter, name)) {
      if (!before.get(name)?.includes(listener)) emitter.removeListener(name, listener);
    }
  }
  return [...before].every(([name, listeners]) => emitter.listenerCount(name) === listeners.length);
}

function listenersOf(emitter: EventEmitter, name: Key): Listener[] {
  return emitter.rawListeners(name) as Listener[];
}
